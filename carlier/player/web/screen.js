// The player's markup and painting. It shows frames and knows nothing of what is in them.

const ICONS = {
  first: "M3 3h2v10H3zM13 3v10L6 8z",
  last: "M11 3h2v10h-2zM3 3v10l7-5z",
  back: "M10.5 2.5 5 8l5.5 5.5 1.2-1.2L7.4 8l4.3-4.3z",
  back2: "M7 3 2 8l5 5 1-1-4-4 4-4zM13 3 8 8l5 5 1-1-4-4 4-4z",
  forward: "M5.5 2.5 11 8l-5.5 5.5-1.2-1.2L8.6 8 4.3 3.7z",
  present: "M2 2h5v1.5H3.5V7H2zM9 2h5v5h-1.5V3.5H9zM2 9h1.5v3.5H7V14H2zM12.5 9H14v5H9v-1.5h3.5z",
};

function markup({ lang, labels, figures, code }) {
  const icon = (name) => `<svg viewBox="0 0 16 16" aria-hidden="true"><path d="${ICONS[name]}"/></svg>`;
  const move = (name, inside, kind = "") =>
    `<button data-move="${name}" class="${kind}" title="${labels[name + "_key"] ?? labels[name]}"
       aria-label="${labels[name]}">${inside}</button>`;
  const chosen = (name) => name !== "graph"; // when presenting: two figures can be drawn larger
  const figure = (name) => {
    const [title, width, height] = figures[name];
    return `<figure data-figure="${name}" class="${chosen(name) ? "" : "unchosen"}" style="--w:${width};--h:${height}">
      <h3>${title}</h3><div class="stage" role="img"></div></figure>`;
  };
  const main = ["gantt", "graph", "tree"];
  const choice = (name) =>
    `<label><input type="checkbox" data-show="${name}" ${chosen(name) ? "checked" : ""}> ${figures[name][0]}</label>`;
  return `
    <div class="controls" role="group" aria-label="${labels.controls}">
      ${move("first", icon("first"))}
      ${move("previous_iteration", icon("back2") + labels.iteration)}
      ${move("previous", icon("back") + labels.step)}
      ${move("next", labels.step + icon("forward"))}
      ${move("next_iteration", labels.next_iteration, "primary")}
      ${move("last", icon("last"))}
      <button class="play" title="${labels.play_key}">${labels.play}</button>
      <select class="speed" aria-label="${labels.speed}" title="${labels.speed}">
        ${[0.5, 1, 2, 4, 8].map((x) =>
          `<option value="${x}" ${x === 1 ? "selected" : ""}>${x.toLocaleString(lang)}×</option>`).join("")}
      </select>
      <input class="scrubber" type="range" min="0" value="0" aria-label="${labels.scrubber}">
      <div class="status" data-slot="status"></div>
      <button class="present">${icon("present")}<span>${labels.present}</span></button>
      <div class="choices">${main.map(choice).join("")}</div>
    </div>
    <section class="explanation">
      <header><h2 data-slot="title"></h2>
        ${move("unfold", labels.unfold, "link")}${move("fold", labels.fold, "link")}</header>
      <div class="body" data-slot="body" tabindex="0"></div>
      <div class="progress" hidden><progress aria-label="${labels.working}"></progress><span></span>
        <button class="stop">${labels.stop}</button></div>
    </section>
    <div class="notice" role="status"></div>
    <div class="figures">${main.map(figure).join("")}</div>
    <div class="panels">
      <section><h3>${labels.code}</h3>
        <ol class="code">${code.map(([line, text]) => `<li data-line="${line}">${text}</li>`).join("")}</ol>
      </section>
      <section class="data" data-slot="data" tabindex="0"></section>
      <section class="state" data-slot="state"></section>
      <section class="bounds">${figure("bounds")}
        <form class="jump"><input type="number" min="0" max="999999" required
          placeholder="${labels.go_to}" aria-label="${labels.go_to}">
          <button>${labels.go}</button>${move("better", labels.better)}</form>
      </section>
    </div>
    <div class="spoken" aria-live="polite" aria-atomic="true"></div>
    <div class="hint" hidden></div>
    <div class="wings" aria-hidden="true"></div>`;
}

function createScreen(root, setup, onGoal) {
  root.classList.add("carlier-player");
  root.lang = setup.lang;
  root.innerHTML = markup(setup);
  const all = (selector) => [...root.querySelectorAll(selector)];
  const hint = root.querySelector(".hint");
  const painted = new Map(); // element -> what it shows now

  const changes = (element, content) => painted.get(element) !== content && painted.set(element, content);

  const stages = all("figure").map((figure) => createStage(figure, root, setup, onGoal));

  return {
    paint(frame, steps) {
      hint.hidden = true;
      for (const slot of all("[data-slot]")) {
        const content = frame.slots[slot.dataset.slot];
        if (changes(slot, content)) slot.innerHTML = content;
      }
      for (const button of all("[data-move]")) {
        button.setAttribute("aria-disabled", !frame.moves[button.dataset.move]);
      }
      for (const line of all("[data-line]")) {
        line.setAttribute("aria-current", line.dataset.line === frame.line ? "step" : "false");
      }
      const scrubber = root.querySelector(".scrubber");
      scrubber.max = steps - 1;
      if (!scrubber.matches(":active")) scrubber.value = frame.index;
      scrubber.setAttribute("aria-valuetext", root.querySelector("h2").textContent);
      const spoken = root.querySelector(".spoken");
      if (changes(spoken, frame.spoken)) spoken.textContent = frame.spoken;
      stages.forEach((stage) => stage.show(frame));
      root.dataset.at = frame.id;
    },
    prepare(frame) {
      stages.forEach((stage) => stage.prepare(frame));
    },
    progress(progress) {
      const box = root.querySelector(".progress");
      box.hidden = !progress;
      if (!progress) return;
      box.querySelector("progress").value = progress.fraction;
      box.querySelector("span").textContent = progress.text;
    },
    notice(html) {
      root.querySelector(".notice").innerHTML = html ?? "";
    },
    close() {
      stages.forEach((stage) => stage.close());
    },
  };
}

