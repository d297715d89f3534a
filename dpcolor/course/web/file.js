// Starts the course in its own file, whose address ends in the name of the screen: #threshold.
import { Course } from "./course.js";

const content = JSON.parse(document.getElementById("content").textContent);
const course = new Course(document.getElementById("course"), content, { onMove: (place) => (location.hash = place) });
const follow = () => course.open(location.hash.slice(1));
window.addEventListener("hashchange", follow);
course.hearKeys(true);
follow();
