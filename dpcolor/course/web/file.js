// Starts the course in its own file, whose address ends in the name of the screen: #threshold.
/* global Course */
/* exported start */

function start(root, content) {
  const course = new Course(root, content, { onMove: (place) => (location.hash = place) });
  const follow = () => course.open(location.hash.slice(1));
  window.addEventListener("hashchange", follow);
  course.hearKeys(true);
  follow();
}
