// The keyboard on a widget's controls, in JupyterLab and JupyterLite alike.
(() => {
  // The notebook would take the arrow keys from a slider or a list, to move to another cell.
  function keepArrowKeys({ key, target }) {
    if (target.matches?.(".jupyter-widgets :is([role=slider], select)")) {
      target.toggleAttribute("data-lm-suppress-shortcuts", key.startsWith("Arrow"));
    }
  }

  // The number beside a slider can be typed over. ipywidgets would read 2,5 as 2, and would
  // ignore both −3 and a number that is left without Enter.
  function mendTypedNumber({ type, key, target }) {
    if (!target.matches?.(".widget-readout")) return;
    if (type === "blur") {
      const enter = { key: "Enter", keyCode: 13, bubbles: true, cancelable: true };
      target.dispatchEvent(new KeyboardEvent("keydown", enter));
    } else if (key === "Enter") {
      target.textContent = target.textContent.replace(",", ".").replace(/[−–]/, "-");
    }
  }

  window.addEventListener("keydown", keepArrowKeys, true);
  for (const type of ["keydown", "blur"]) window.addEventListener(type, mendTypedNumber, true);
})();
