// Makes the plots, and connects the page's buttons.

/** The class for each kind of plot. */
const KINDS = { chart: Chart, map: GroundTrack, orbit: OrbitView };

for (const element of document.querySelectorAll("figure[data-plot]")) {
  const plan = data.plots[Number(element.dataset.plot)];
  shared.figures.push(new KINDS[plan.kind](element, plan));
}

const prefersDark = matchMedia("(prefers-color-scheme: dark)");

/** @param {boolean} isDark */
function setTheme(isDark) {
  document.documentElement.classList.toggle("dark", isDark);
  for (const figure of shared.figures) figure.changed();
}

/** @type {(id: string, action: (button: HTMLElement) => void) => void} */
function onClick(id, action) {
  const button = document.getElementById(id);
  button?.addEventListener("click", () => action(button));
}

setTheme(prefersDark.matches);
prefersDark.addEventListener("change", () => setTheme(prefersDark.matches));
onClick("theme", () => setTheme(!document.documentElement.classList.contains("dark")));
onClick("reset", () => shared.figures.forEach((figure) => figure.reset()));
onClick("pan", (button) => {
  shared.dragPans = !shared.dragPans;
  button.ariaPressed = String(shared.dragPans);
});
