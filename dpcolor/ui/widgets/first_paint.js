// Tells the server, once, that no part of the page is still a placeholder.
export default function report({ setTriggerValue }) {
  const timer = setInterval(() => {
    if (document.querySelector("[data-testid=stSkeleton]")) return;
    clearInterval(timer);
    setTriggerValue("painted", true);
  }, 100);
  return () => clearInterval(timer);
}
