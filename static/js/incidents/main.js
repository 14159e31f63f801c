import { goLive } from "../live/start.js";
import { newId } from "../page.js";

// One id for each showing of the page: a double tap starts one incident, and Back then starts another.
addEventListener("pageshow", () => {
  const start = document.getElementById("start");
  if (start) start.elements.id.value = newId();
});
goLive();
