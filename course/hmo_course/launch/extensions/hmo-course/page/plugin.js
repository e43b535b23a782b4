// The course's plugin for JupyterLab. It imports nothing, so there is nothing to build.
// Its folder must not be called static: browsers would be told to keep these files for a year.
(() => {
  const WIDGET = "application/vnd.jupyter.widget-view+json";
  const SCROLLING = ".jp-OutputArea-output, .jp-RenderedMarkdown, mjx-container[display]";
  const overflows = node => node.scrollWidth > node.clientWidth + 2;
  // A picture's height and the text's, in pixels of a 1280 × 720 screen, in order of preference.
  const SIZES = [
    [620, 30], [580, 30], [540, 30], [500, 28], [460, 28], [420, 28], [400, 26], [380, 24],
    [340, 22],
  ];
  const here = document.currentScript.src;

  const notebookAt = (app, path) =>
    [...app.shell.widgets("main")].find(w => w.context?.path === path && w.content.widgets);

  async function base64(image) {
    const film = image.parentElement.querySelector("canvas"); // in a drag, it covers the image
    if (film?.style.visibility === "visible") return film.toDataURL().split(",")[1];
    const reader = new FileReader();
    reader.readAsDataURL(await (await fetch(image.src)).blob());
    await new Promise(done => (reader.onloadend = done));
    return reader.result.split(",")[1];
  }

  // An explorer's output holds the picture that it started with. Save the one that it shows.
  function saveLastPictures(app) {
    const contents = app.serviceManager.contents;
    const save = contents.save.bind(contents);
    contents.save = async (path, model, ...rest) => {
      try {
        const shown = model?.type === "notebook" && notebookAt(app, path)?.content.widgets;
        for (const [index, cell] of shown ? model.content.cells.entries() : []) {
          const images = shown[index].node.querySelectorAll(".hmo-explorer img");
          const live = (cell.outputs ?? []).filter(o => o.data?.[WIDGET] && o.data["image/png"]);
          for (const [n, output] of live.length === images.length ? live.entries() : []) {
            output.data = { ...output.data, "image/png": await base64(images[n]) };
          }
        }
      } catch (error) {
        console.warn("The sliders are saved with their first pictures.", error);
      }
      return save(path, model, ...rest);
    };
  }

  // For `hmo-course present` and `hmo-course mark`.
  async function runOnOpening(app, { path, runAll, slides }) {
    await app.restored;
    const panel = await app.commands.execute("docmanager:open", { path });
    await Promise.all([panel.revealed, panel.context.ready, panel.sessionContext.ready]);
    app.shell.activateById(panel.id);
    if (runAll) await app.commands.execute("notebook:run-all-cells");
    if (slides) showSlide(panel.content, 0);
    document.body.dataset.hmoOpened = path;
  }

  // Slides are the live notebook itself, with slides.css hiding the cells of every other slide.
  const slideType = cell => cell.model.getMetadata("slideshow")?.slide_type;
  let showing = null;

  function slidesOf(notebook) {
    const slides = [];
    for (const cell of notebook.widgets) {
      if (["slide", "subslide"].includes(slideType(cell))) slides.push([]);
      if (!["skip", "notes"].includes(slideType(cell))) slides.at(-1)?.push(cell);
    }
    return slides;
  }

  // Make the pictures, and if need be the text, as large as the screen allows.
  function fit() {
    if (!showing) return;
    const { notebook: { node }, cells } = showing;
    const height = () => cells.reduce((sum, cell) => sum + cell.node.offsetHeight, 0);
    const wide = () => cells.some(c => [...c.node.querySelectorAll(SCROLLING)].some(overflows));
    for (const [picture, text] of SIZES) {
      node.style.setProperty("--hmo-picture", picture);
      node.style.setProperty("--hmo-text", text);
      if (height() <= 0.93 * innerHeight && !wide()) break;
    }
  }
  const watcher = new ResizeObserver(() => requestAnimationFrame(fit));

  function leaveSlides() {
    showing?.cells.forEach(cell => cell.removeClass("hmo-on-slide"));
    showing?.notebook.removeClass("hmo-slides");
    watcher.disconnect();
    showing = null;
    delete document.body.dataset.hmoSlide;
  }

  function showSlide(notebook, index) {
    const slides = slidesOf(notebook);
    const cells = slides[index];
    if (!cells) return;
    leaveSlides();
    showing = { notebook, cells, index };
    notebook.notebookConfig = { ...notebook.notebookConfig, windowingMode: "none" };
    notebook.addClass("hmo-slides");
    notebook.node.dataset.hmoPlace = `${index + 1} / ${slides.length}`;
    document.body.dataset.hmoSlide = index + 1;
    for (const cell of cells) {
      cell.addClass("hmo-on-slide");
      cell.toggleClass("hmo-show-code", !!cell.model.getMetadata("tags")?.includes("show-code"));
      watcher.observe(cell.node);
    }
    notebook.deselectAll();
    notebook.activeCellIndex = notebook.widgets.indexOf(cells[0]);
    cells[0].node.focus({ preventScroll: true });
    fit();
  }

  // A presenter's clicker sends Page Down and Page Up, which work wherever the focus is.
  function onKey(app, event) {
    const step = { PageDown: 1, ArrowRight: 1, PageUp: -1, ArrowLeft: -1 }[event.key];
    const typing = event.target.closest?.("input, select, textarea, [role=slider], .cm-editor");
    const notebook = app.shell.currentWidget?.content;
    if (event.key === "Escape" && event.shiftKey && showing) {
      const { notebook, cells } = showing;
      leaveSlides();
      notebook.scrollToCell(cells[0], "start");
    } else if (event.key === "Escape" && event.shiftKey && notebook?.activeCell) {
      const begun = ([first]) => notebook.widgets.indexOf(first) <= notebook.activeCellIndex;
      showSlide(notebook, Math.max(0, slidesOf(notebook).findLastIndex(begun)));
    } else if (showing && step && !(typing && event.key.startsWith("Arrow"))) {
      showSlide(showing.notebook, showing.index + step);
    } else {
      // JupyterLab's one-letter commands would change cells that are out of sight.
      if (showing && !typing && event.key.length === 1) event.stopImmediatePropagation();
      return;
    }
    event.preventDefault();
    event.stopImmediatePropagation();
  }

  function activate(app) {
    for (const name of ["slides.css", "widgets.css"]) {
      const sheet = { rel: "stylesheet", href: new URL(name, here) };
      document.head.append(Object.assign(document.createElement("link"), sheet));
    }
    const script = { src: new URL("widgets.js", here) };
    document.head.append(Object.assign(document.createElement("script"), script));
    saveLastPictures(app);
    window.addEventListener("keydown", event => onKey(app, event), true);
    app.shell.currentChanged.connect(leaveSlides);
    const { hmoOpening } = JSON.parse(document.getElementById("jupyter-config-data").textContent);
    if (hmoOpening?.runAll) runOnOpening(app, hmoOpening);
  }

  const plugin = { id: "hmo-course:plugin", autoStart: true, activate };
  (window._JUPYTERLAB ??= {})["hmo-course"] = {
    init() {},
    get: async () => () => ({ __esModule: true, default: plugin }),
  };
})();
