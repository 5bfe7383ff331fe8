// The player's behaviour: controls, keys, and a queue of moves, so that no click is ever lost.
//
// A frame lists the goal that each control leads to. If the goal's frame is at hand it is shown
// at once; if not, `host.ask` is called, and the queue waits for `receive`. An offline page has
// every frame, and no host.

const KEYS = {
  ArrowRight: "next", PageDown: "next", ArrowLeft: "previous", PageUp: "previous",
  ArrowDown: "next_iteration", ArrowUp: "previous_iteration", Home: "first", End: "last",
};
const STEP_MS = 2400; // at speed 1
const SYNC_MS = 200; // how soon the host hears where we are
const PREPARE_MS = 120; // how long after a paint we start on the next step's figures
const MOST_FRAMES = 120;

function createPlayer(root, setup, host = {}) {
  const frames = new Map(); // id -> frame, the longest unused first
  const ids = new Map(); // goal -> id
  const listeners = new AbortController();
  const find = (selector) => root.querySelector(selector);
  let screen = createScreen(root, setup, goTo);
  let queue = []; // of { move } or { goal }
  let current, awaited, playing, syncing, painting, preparing;
  let habit = "next_iteration"; // the last move made, and so the likeliest next one
  let steps = 1;

  function drain() {
    while (queue.length) {
      const goal = queue[0].goal ?? current?.moves[queue[0].move];
      if (goal && !ids.has(goal) && host.ask) {
        if (awaited !== goal) ask((awaited = goal));
        return;
      }
      queue.shift();
      if (ids.has(goal)) show(frames.get(ids.get(goal)));
    }
  }

  function ask(goal, extra = {}) {
    host.ask({ goal, have: [...frames.keys()], waiting: Boolean(awaited), ...extra });
  }

  function show(frame) {
    if (frame.id !== current?.id) screen.notice(null);
    current = frame;
    frames.delete(frame.id);
    frames.set(frame.id, frame);
    repaint();
    syncing ??= setTimeout(() => {
      syncing = null;
      host.moved?.(current.id);
      if (host.ask && !awaited) ask(current.id);
    }, SYNC_MS);
  }

  function repaint() {
    painting ??= requestAnimationFrame(() => {
      painting = null;
      if (current) screen.paint(current, steps);
      clearTimeout(preparing);
      preparing = setTimeout(() => {
        const likely = frames.get(ids.get(current?.moves[habit]));
        if (likely) screen.prepare(likely);
      }, PREPARE_MS);
    });
  }

  function cancel() {
    queue = [];
    awaited = null;
    screen.progress(null);
  }

  function goTo(goal) {
    cancel();
    queue.push({ goal });
    drain();
  }

  function move(name) {
    if (name === "first" || !find(".progress").hidden) cancel();
    habit = name;
    queue.push({ move: name });
    drain();
  }

  // Whoever moves by hand has taken over from Play.
  function steer(name) {
    play(false);
    move(name);
  }

  function act(action) {
    clearTimeout(syncing); // a later request would replace this one
    syncing = null;
    ask(current.id, { action });
  }

  function play(on) {
    clearInterval(playing);
    const tick = () => (current?.moves.next ? queue.length || move("next") : play(false));
    playing = on ? setInterval(tick, STEP_MS / find(".speed").value) : null;
    find(".play").textContent = setup.labels[on ? "pause" : "play"];
  }

  function togglePlay() {
    play(!playing);
    if (playing) move(current?.moves.next ? "next" : "first");
  }

  function present(on) {
    root.classList.toggle("presenting", on);
    find(".present span").textContent = setup.labels[on ? "leave" : "present"];
    if (on) root.requestFullscreen?.().catch(() => {}); // without it we still fill the window
    else if (document.fullscreenElement) document.exitFullscreen();
  }

  function onClick(event) {
    const button = event.target.closest("button");
    if (!button || (button.form && !button.dataset.move)) return;
    event.preventDefault();
    if (event.detail) button.blur(); // after a mouse click, space means play, not "click again"
    if (button.dataset.move) steer(button.dataset.move);
    else if (button.dataset.action) act(button.dataset.action);
    else if (button.matches(".play")) togglePlay();
    else if (button.matches(".stop")) goTo(current?.id ?? "step:0");
    else if (button.matches(".present")) present(!root.classList.contains("presenting"));
    if (event.detail === 0 && button.matches(".link")) find(".body").focus(); // the link goes away
  }

  function onKey(event) {
    const { key, target } = event;
    if (event.altKey || event.ctrlKey || event.metaKey || event.defaultPrevented) return;
    const typing = "input:not([type=checkbox]), textarea, select, [role=dialog], [role=listbox]";
    const clicker = key.startsWith("Page") && root.contains(target);
    if (key === "Escape") return present(false);
    if (target.closest?.(typing) && !clicker) return;
    if (key === " " && !target.closest?.("button, a, input, summary")) togglePlay();
    else if (KEYS[key]) steer(KEYS[key]);
    else return;
    event.preventDefault();
  }

  function onInput({ target }) {
    if (target.matches(".scrubber")) {
      play(false);
      goTo(`step:${target.value}`);
    }
    if (target.matches(".speed")) play(Boolean(playing));
    if (target.dataset.show) {
      target.checked ||= !find("[data-show]:checked"); // one figure always stays
      find(`[data-figure=${target.dataset.show}]`).classList.toggle("unchosen", !target.checked);
    }
  }

  function onSubmit(event) {
    event.preventDefault();
    const input = find(".jump input");
    goTo(`iteration:${input.valueAsNumber}`);
    input.value = "";
    input.blur();
  }

  const on = (target, type, listener) => target.addEventListener(type, listener, { signal: listeners.signal });
  on(root, "click", onClick);
  on(root, "input", onInput);
  on(root, "submit", onSubmit);
  on(document, "keydown", onKey);
  on(document, "fullscreenchange", () => document.fullscreenElement || present(false));
  on(matchMedia("(prefers-color-scheme: dark)"), "change", repaint);

  function keep(frame) {
    frames.set(frame.id, frame);
    frame.names.forEach((name) => ids.set(name, frame.id));
    for (const [id, old] of frames) {
      if (!host.ask || frames.size <= MOST_FRAMES) break;
      frames.delete(id);
      old.names.forEach((name) => ids.delete(name));
    }
  }

  return {
    goTo,

    // reply: { frames, steps, goal } and, for that goal, either { id, notice } or { progress }
    receive(reply) {
      reply.frames.forEach(keep);
      steps = reply.steps;
      if (awaited && awaited === reply.goal) {
        screen.progress(reply.progress);
        if (!frames.has(reply.id)) return ask(awaited, { budget: reply.progress?.budget });
        awaited = null;
        queue.shift();
        show(frames.get(reply.id));
        screen.notice(reply.notice);
        if (reply.notice) {
          cancel();
          play(false);
        }
      }
      repaint();
      drain();
    },

    // The same run in another language or view: new frames, the same place, still playing.
    restyle(newSetup) {
      const speed = find(".speed").value;
      frames.clear();
      ids.clear();
      screen.close();
      screen = createScreen(root, (setup = newSetup), goTo);
      find(".speed").value = speed;
      play(Boolean(playing));
      awaited = null;
      if (current) queue.unshift({ goal: current.id });
    },

    close() {
      listeners.abort();
      clearInterval(playing);
      clearTimeout(syncing);
      clearTimeout(preparing);
      cancelAnimationFrame(painting);
      screen.close();
    },
  };
}
