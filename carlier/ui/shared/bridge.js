
// Joins the player to Streamlit. This function runs again whenever Python sends new data.

export default function ({ data, parentElement, setStateValue }) {
  const root = parentElement.querySelector(".root");
  if (!window.Plotly && data.library) {
    document.head.append(Object.assign(document.createElement("script"), { textContent: data.library }));
  }
  const bridge = (root.bridge ??= { count: 0 });
  bridge.send = (request) => {
    const { run, edition } = bridge;
    bridge.asked = `${Date.now()}.${++bridge.count}`;
    setStateValue("request", { ...request, run, edition, id: bridge.asked, ready: Boolean(window.Plotly) });
  };
  if (!window.Plotly) return bridge.send({ goal: data.reply.goal, have: [] });

  const fresh = bridge.run !== data.run;
  const restyled = !fresh && bridge.edition !== data.edition;
  Object.assign(bridge, { run: data.run, edition: data.edition });
  if (fresh) {
    bridge.player?.close();
    bridge.player = createPlayer(root, data.setup, { ask: (request) => bridge.send(request), moved: remember });
  } else if (restyled) {
    bridge.player.restyle(data.setup);
  }
  // The picker and the language switch would keep the arrow keys for themselves.
  const chooser = document.activeElement.closest("[class*=st-key-instance], .st-key-language");
  if (chooser && (fresh || restyled)) {
    root.querySelector(".body").focus({ preventScroll: true });
  }
  const reply = { ...data.reply, frames: data.reply.frames.map((frame) => JSON.parse(frame)) };
  // An answer to an older request still brings frames, but must not be taken for the awaited one.
  bridge.player.receive(data.request === bridge.asked ? reply : { ...reply, goal: null });
  if (fresh) bridge.player.goTo(data.at);
  return () => {
    bridge.player.close();
    delete root.bridge;
  };
}

function remember(id) {
  const url = new URL(location.href);
  url.searchParams.set("at", id);
  history.replaceState(history.state, "", url);
}
