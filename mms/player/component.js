// Mounts the player as a Streamlit component, and keeps the address bar on the table and the step.

function loadPlotly(path) {
  window.mmsPlotly ??= new Promise((onload, onerror) => {
    // Pages live one level below the app's root, wherever that is.
    const src = new URL(path, location.href).href;
    document.head.append(Object.assign(document.createElement("script"), { src, onload, onerror }));
  });
  return window.mmsPlotly;
}

function appTheme() {
  return getComputedStyle(document.querySelector(".stApp")).colorScheme.includes("dark") ? "dark" : "light";
}

// Streamlit calls this on every rerun; the player is rebuilt only for a new lesson or a new request to jump.
export default function mount({ data, parentElement }) {
  const root = parentElement.querySelector(".mms");
  const memory = (window.mmsMemory ??= { view: {} });
  const visit = `${data.id} ${data.request}`;
  const address = (index) => `${location.pathname}?step=${index + 1}&${data.query}`;
  const host = {
    above: () => root.getBoundingClientRect().top + (root.closest('[data-testid="stMain"]')?.scrollTop ?? 0),
    noLink: data.noLink,
    link: (index) => (data.noLink ? null : location.origin + address(index)),
    onStep(index) {
      Object.assign(memory, { visit, index });
      clearTimeout(memory.pending);
      memory.pending = setTimeout(() => root.isConnected && history.replaceState(history.state, "", address(index)), 150);
    },
  };
  root.wanted = visit;
  loadPlotly(data.plotly).then(() => {
    if (root.wanted !== visit || !root.isConnected) return;
    if (root.mounted === visit) return host.onStep(memory.index);
    memory.release?.();
    const lesson = JSON.parse(data.lesson);
    const start = (memory.visit === visit || data.start === "stay" ? memory.index : data.start) ?? lesson.start;
    let theme = appTheme(), above = host.above();
    const player = createPlayer(root, lesson, { ...host, start, theme }, memory.view);
    // Streamlit announces no change of theme or of what stands above the player, nor reliably the end of a page.
    const watch = setInterval(() => {
      if (!root.isConnected) memory.release();
      else if (theme !== appTheme()) player.setTheme((theme = appTheme()));
      else if (Math.abs(above - host.above()) > 1) (above = host.above()), player.resize();
    }, 250);
    memory.release = () => (clearInterval(watch), player.destroy(), (root.mounted = null));
    // Having chosen a sample or an algorithm, the arrow keys should step, not move a text cursor.
    if (document.activeElement?.closest('[data-testid="stSelectbox"]')) root.focus({ preventScroll: true });
    root.mounted = visit;
    root.dataset.lesson = data.id;
  }, () => {
    window.mmsPlotly = null;
    root.querySelector(".mms-caption").textContent = "The plotting library did not load. Reload the page to try again.";
  });
}
