/* exported load */
// Streamlit sends a component's script and style again with each change of its data. So this is the whole
// component, and the viewer's own code comes once, as a parcel. See viewer.py.

function install(parcel) {
  const { script, style } = JSON.parse(parcel);
  document.head.appendChild(document.createElement("style")).textContent = style;
  return new Function(`"use strict";\n${script}\nreturn mountView;`)();
}

function load(component) {
  const { code, parcels } = component.data;
  const installed = (globalThis.dpcolorViewers ??= {});
  if (code in parcels) installed[code] ??= install(parcels[code]);
  if (code in installed) return installed[code](component);
  component.setStateValue("missing", { names: [code], asked: Date.now() });
}
