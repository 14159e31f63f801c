import "./elsewhere.js";
import "./paste.js";
import "./quick-add.js";
