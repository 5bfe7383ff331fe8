// One figure on screen. It has two Plotly plots: one in view, and one waiting in the wings, where
// the step most likely to come next is drawn while the student reads this one.

const PLOT_CONFIG = { staticPlot: true, typesetMath: false };

function createStage(figure, root, setup, onGoal) {
  const name = figure.dataset.figure;
  const [, width, height] = setup.figures[name];
  const stage = figure.querySelector(".stage");
  const [wings, hint] = [".wings", ".hint"].map((selector) => root.querySelector(selector));
  let [shown, spare] = [stage, wings].map((parent) => parent.appendChild(document.createElement("div")));
  let spots = [];

  function themed(frame) {
    const scheme = getComputedStyle(root).colorScheme;
    const dark = scheme === "dark" || (scheme !== "light" && matchMedia("(prefers-color-scheme: dark)").matches);
    const json = frame.figures[name].plot;
    return dark ? json.replace(/"(#[0-9a-f]{6})"/g, (_, hue) => `"${setup.dark[hue] ?? hue}"`) : json;
  }

  function draw(plot, json) {
    if (plot.json !== json) Plotly.react(plot, { ...JSON.parse((plot.json = json)), config: PLOT_CONFIG });
  }

  // A figure is drawn at the size it was laid out for, and scaled as a whole.
  const sizer = new ResizeObserver(([{ contentRect: room }]) => {
    const k = Math.min(room.width / width, room.height / height);
    const [x, y] = [(room.width - k * width) / 2, (room.height - k * height) / 2];
    stage.style.setProperty("--fit", `translate(${x}px, ${y}px) scale(${k})`);
  });
  sizer.observe(stage);

  // Static plots are quicker to draw, but leave the pointer to us.
  function spotAt({ clientX, clientY }) {
    const box = shown.getBoundingClientRect();
    const [x, y] = [clientX - box.x, clientY - box.y].map((offset) => (offset * width) / box.width);
    const under = ([left, top, w, h]) => left <= x && x <= left + w && top <= y && y <= top + h;
    const [, , , , text, goal] = spots.findLast(under) ?? [];
    return { text, goal };
  }

  stage.onpointermove = stage.onpointerdown = (event) => {
    const { text, goal } = spotAt(event);
    stage.style.cursor = goal ? "pointer" : "";
    hint.hidden = !text;
    hint.innerHTML = text ?? "";
    hint.style.left = `${Math.max(0, Math.min(event.clientX + 12, innerWidth - hint.offsetWidth - 8))}px`;
    hint.style.top = `${event.clientY + 16}px`;
  };
  stage.onmouseleave = () => (hint.hidden = true);
  stage.onclick = (event) => spotAt(event).goal && onGoal(spotAt(event).goal);

  return {
    show(frame) {
      const json = themed(frame);
      if (shown.json !== json && spare.json === json) {
        [shown, spare] = [spare, shown];
        stage.append(shown);
        wings.append(spare);
      }
      draw(shown, json);
      spots = frame.figures[name].spots;
      stage.setAttribute("aria-label", frame.figures[name].alt);
    },
    prepare(frame) {
      const json = themed(frame);
      if (shown.json !== json) draw(spare, json);
    },
    close() {
      sizer.disconnect();
      [shown, spare].forEach((plot) => Plotly.purge(plot));
    },
  };
}

