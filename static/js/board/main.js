import { goLive } from "../live/start.js";
import "./actions.js";
import "./add-units.js";
import "./alert-strip.js";
import "./below.js";
import "./catch-up.js";
import "./crew-bar.js";
import "./drag.js";
import "./forms.js";
import "./log.js";
import "./offers.js";
import "./pending.js";
import "./refusals.js";

goLive();
