// @ts-check
// A classic script in the head. The board is drawn before its modules have loaded, and a MAYDAY cannot wait for them.
// It imports nothing, so it writes the stored formats of outbox/store.js and board/record.js itself.
// board/early-taps.js takes over from it.
{
  const PATIENCE = 4000;
  // With no sheet to show for it, the button may well be tapped again.
  const SAME_MAYDAY = 30_000;
  const BOUNCE = 700;
  const MOST_ASKED = 1000;
  const json = (id) => JSON.parse(document.getElementById(id)?.textContent ?? "null");
  const page = json("page");
  const [navigation] = /** @type {PerformanceNavigationTiming[]} */ (
    performance.getEntriesByType("navigation")
  );
  const servedAt = navigation?.responseStart ?? performance.now();
  /** What was taken, by its key in localStorage, for where that is full or blocked. */
  const unstored = new Map();
  /** When each button last declared a MAYDAY. */
  const tappedAt = new Map();
  let declared = null;
  let readyAt = null;

  const recall = (key, fallback) => {
    try {
      return JSON.parse(localStorage.getItem(key)) ?? fallback;
    } catch {
      return fallback;
    }
  };

  const store = (key, value) => {
    try {
      localStorage.setItem(key, JSON.stringify(value));
    } catch {
      unstored.set(key, value);
    }
  };

  const newId = () =>
    "10000000-1000-4000-8000-100000000000".replace(/[018]/g, (digit) => {
      const [random] = crypto.getRandomValues(new Uint8Array(1));
      return (Number(digit) ^ (random & (15 >> (Number(digit) / 4)))).toString(16);
    });

  /** @returns {number} The server's time, or a scripted drill's. The time written in a kept page is long past. */
  const now = () => {
    const since = performance.now() - servedAt;
    const drill = json("drill-state");
    if (drill)
      return Math.min(drill.time + drill.rate * Math.min(since, drill.runsFor), drill.until ?? Infinity);
    return json("kept") ? Date.now() + recall("clock-offset", 0) : page.now + since;
  };

  const timeOfDay = (at) => new Date(at).toLocaleTimeString("en-GB", { timeZone: page.zone });

  /** @returns {HTMLElement} A line that stays on the screen until the modules have loaded. */
  const say = (words, kind) => {
    const notices = document.getElementById("early");
    notices.querySelector(".not-taken")?.remove();
    return notices.appendChild(
      Object.assign(document.createElement("p"), { textContent: words, className: kind }),
    );
  };

  const post = async (route, body, headers = {}) => {
    const reply = await fetch(`/api/v1/incidents/${page.incident}/${route}`, {
      method: "POST",
      body: JSON.stringify(body),
      signal: AbortSignal.timeout(PATIENCE),
      headers: {
        "Content-Type": "application/json",
        "X-CSRFToken": /(?:^|; )csrftoken=([^;]*)/.exec(document.cookie)?.[1] ?? "",
        ...headers,
      },
    });
    return reply.json();
  };

  /** One try. The outbox sends it again whatever comes of this, and the server takes an id once. */
  const send = async (entry) => {
    const device = recall("device", newId());
    store("device", device);
    return (await post("entries", entry, { "X-Device": device, "X-Author": page.author.id })).id === entry.id;
  };

  const lastTurn = () => {
    try {
      const keys = Object.keys(localStorage).filter((key) => key.startsWith("outbox:1:"));
      return Math.max(0, ...keys.map((key) => recall(key, {}).turn ?? 0));
    } catch {
      return 0;
    }
  };

  const declare = async (fields) => {
    const entry = { id: newId(), ...fields, at: new Date(now()).toISOString(), seen: page.seq };
    const { incident, author } = page;
    const item = { incident, entry, label: "MAYDAY", turn: lastTurn() + 1, queuedAt: Date.now() };
    store(`outbox:1:${entry.id}`, { ...item, author: author.id, authorName: author.name });
    const acts = `acts:${author.id}:${incident}`;
    store(acts, [...recall(acts, []), { label: "MAYDAY", ids: [entry.id] }]);
    declared = entry.id;
    const taken = `MAYDAY taken at ${timeOfDay(entry.at)}`;
    const notice = say(`${taken}, not sent yet. Its sheet is loading.`, "alarm");
    if (await send(entry).catch(() => false))
      notice.textContent = `${taken}, and sent. Its sheet is loading.`;
  };

  const keepLine = (field) => {
    const line = { text: field.value.trim(), at: new Date(now()).toISOString(), seen: page.seq };
    if (!line.text) return;
    store(`early:${page.author.id}:${page.incident}:${newId()}`, line);
    field.value = "";
    say(`Taken at ${timeOfDay(line.at)}, to be sent when the board has loaded: “${line.text}”`, "");
  };

  const refuse = () =>
    say("That was not recorded: the board is still loading. Try again in a moment.", "not-taken");

  const swallow = (event) => {
    event.preventDefault();
    event.stopImmediatePropagation();
  };

  addEventListener(
    "click",
    (event) => {
      const button = /** @type {Element} */ (event.target).closest?.("[data-record]");
      if (!button || !page.records) return;
      const again = performance.now() - (tappedAt.get(button) ?? -Infinity) < SAME_MAYDAY;
      if (readyAt !== null) {
        // A finger that was already on its way down when the sheet opened.
        if (again && performance.now() - readyAt < BOUNCE) swallow(event);
        return;
      }
      swallow(event);
      const fields = JSON.parse(button.dataset.record);
      if (fields.kind !== "mayday") refuse();
      else if (!again) {
        tappedAt.set(button, performance.now());
        declare(fields);
      }
    },
    true,
  );

  // Left to the browser, a form would load the page again with its words in the address.
  addEventListener(
    "submit",
    (event) => {
      const form = /** @type {HTMLFormElement} */ (event.target);
      if (readyAt !== null || form.hasAttribute("action")) return;
      swallow(event);
      if (form.matches("#radio-line")) keepLine(form.elements.namedItem("text"));
      else refuse();
    },
    true,
  );

  /** The first probe of live/link.js, whose round trip then passes while the modules load. */
  const probe = async () => {
    const sentAt = Date.now();
    const reply = await fetch(`${page.feed}?have=${encodeURIComponent(page.version)}`, {
      signal: AbortSignal.timeout(PATIENCE),
      cache: "no-store",
    });
    return { sentAt, answer: reply.ok && (await reply.json()), heardAt: Date.now() };
  };
  const probed = probe().catch(() => null);
  document.addEventListener("link-starting", (event) =>
    probed.then(/** @type {CustomEvent} */ (event).detail),
  );

  // "Live" also waits for outbox/resend.js to compare the journal with what this device knows of it.
  const { seq = 0, head = "", fresh, missing } = recall(`spare:journal:1:${page.incident}`, {});
  const ids = [...(Array.isArray(missing) ? missing : []), ...Object.keys(fresh ?? {})];
  const receipts = {
    about: JSON.stringify([page.incident, seq, head, fresh ?? {}, missing ?? []]),
    askedAt: performance.now(),
    answer: ids.length > MOST_ASKED ? null : post("receipts", { seq, head, ids }).catch(() => null),
  };
  document.addEventListener(
    "receipts-wanted",
    (event) => /** @type {CustomEvent} */ (event).detail(receipts),
    { once: true },
  );

  document.addEventListener("modules-loaded", (event) => {
    const takeOver = /** @type {CustomEvent} */ (event).detail;
    readyAt = performance.now();
    document.getElementById("early").remove();
    takeOver({ declared, unstored });
  });
}
