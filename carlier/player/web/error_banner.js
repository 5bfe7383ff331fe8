// Shows a message if our scripts fail, as they do in too old a browser. It is a plain script and
// no module, so that it runs even there.
{
  const message = String(document.currentScript?.dataset.message);

  function showBanner() {
    if (document.querySelector(".error-banner")) return;
    const banner = document.createElement("p");
    banner.className = "error-banner";
    banner.setAttribute("role", "alert");
    banner.textContent = message;
    document.body.append(banner);
  }

  /** @param {string} origin a stack or a file's name; a browser's extensions have errors too */
  const showIfOurs = (origin) => /carlier\/|data:text\/javascript/.test(origin) && showBanner();

  addEventListener("error", (event) => showIfOurs(`${event.filename} ${event.error?.stack}`));
  addEventListener("unhandledrejection", (event) => showIfOurs(String(event.reason?.stack)));
  addEventListener("carlier-failed", showBanner);
  addEventListener("error", ({ filename }) => {
    const isStreamlitUp = document.querySelector("[data-testid=stApp]");
    if (filename.includes("/static/js/") && !isStreamlitUp) showBanner();
  });
  if (!HTMLScriptElement.supports?.("importmap")) addEventListener("load", showBanner);
}
