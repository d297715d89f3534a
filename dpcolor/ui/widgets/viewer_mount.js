// Streamlit sends a component's script and style again with each change of its data. So this is the whole
// component, and the viewer's own code comes once, as a parcel. See viewer_mount.py.

async function install(parcel) {
  const { script, style } = JSON.parse(parcel);
  const { default: mountView } = await import(URL.createObjectURL(new Blob([script], { type: "text/javascript" })));
  return (component) => {
    const { parentElement } = component; // The style goes when the view does, so it reaches no other page.
    if (!parentElement.querySelector(":scope > style.dp-style"))
      parentElement.prepend(Object.assign(document.createElement("style"), { className: "dp-style", textContent: style }));
    const unmount = mountView(component);
    // Streamlit also cleans up after a call that a later one overtook.
    return () => parentElement.isConnected || unmount();
  };
}

export default async function load({ data: [data], ...rest }) {
  const component = { ...rest, data };
  const { code, parcels } = data;
  const installed = (globalThis.dpcolorViewers ??= {});
  if (code in parcels) installed[code] ??= install(parcels[code]);
  if (code in installed) return (await installed[code])(component);
  component.setStateValue("missing", { names: [code], asked: Date.now() });
}
