import "./special-call.js";
import "./unit-card.js";
import "./water.js";
