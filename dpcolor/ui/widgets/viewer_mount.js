/* exported load */
// Streamlit sends a component's script and style again with each change of its data. So this is the whole
// component, and the viewer's own code comes once, as a parcel. See viewer_mount.py.

function install(parcel) {
  const { script, style } = JSON.parse(parcel);
  const mountView = new Function(`"use strict";\n${script}\nreturn mountView;`)();
  return (component) => {
    const { parentElement } = component; // The style goes when the view does, so it reaches no other page.
    if (!parentElement.querySelector(":scope > style.dp-style"))
      parentElement.prepend(Object.assign(document.createElement("style"), { className: "dp-style", textContent: style }));
    return mountView(component);
  };
}

function load(component) {
  const { code, parcels } = component.data;
  const installed = (globalThis.dpcolorViewers ??= {});
  if (code in parcels) installed[code] ??= install(parcels[code]);
  if (code in installed) return installed[code](component);
  component.setStateValue("missing", { names: [code], asked: Date.now() });
}
