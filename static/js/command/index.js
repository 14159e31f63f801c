import "./briefing.js";
import "./organization.js";
import "./places.js";
import "./reminder.js";
import "./reports.js";
