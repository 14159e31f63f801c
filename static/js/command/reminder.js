// Shows the duration reminder for a short while at each interval after dispatch, link or no link.
import { listen, setHidden } from "../page.js";

listen("tick", (time) => {
  const reminder = document.getElementById("reminder");
  if (!reminder) return;
  const { dispatched, minutes, secondsShown, end } = reminder.dataset;
  const [elapsed, interval] = [time - dispatched, minutes * 60_000];
  const over = (end && time >= Number(end)) || document.getElementById("closed");
  setHidden(reminder, over || elapsed < interval || elapsed % interval >= secondsShown * 1000);
});
