// What the board offers before any crew is at work, and withholds once the incident is over.
import { listen, setHidden } from "../page.js";
import { isClosed } from "./record.js";

const welcome = document.querySelector(".welcome");

function show() {
  document.body.classList.toggle("closed-board", isClosed());
  setHidden(welcome, document.querySelector('.scene .tile, [data-slot$="assigned"] .tile'));
}

listen("drawn", show);
show();
