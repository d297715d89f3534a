// A clicker's beats. A view that has some marks its root with `data-beats`, and `root.beat(step)` does one.
import { BEAT_EPSILONS } from "dpcolor:constants";

// `stops` is in rising order, `now()` is where the view stands, and `go(stop)` moves it.
// A beat returns false when there is none left that way.
export function offerBeats(root, stops, now, go) {
  root.toggleAttribute("data-beats", stops.length > 0);
  root.beat = (step) => {
    const ahead = stops.filter((stop) => step * (stop - now()) > 0);
    if (ahead.length) go(ahead.at(step > 0 ? 0 : -1));
    return ahead.length > 0;
  };
}

export function offerEpsilonBeats(view) {
  const go = (epsilon) => {
    view.set({ epsilon });
    view.emit();
  };
  offerBeats(view.root, BEAT_EPSILONS, () => view.state.epsilon, go);
}
