// Loads ES modules that came as text, so that they need no server. `modules` has each one after those that it imports,
// as [name, source], with its imports written by name. The last one is returned. See viewer/modules.py.
export async function link(modules) {
  const addresses = new Map();
  for (const [name, source] of modules) {
    const linked = source.replace(/ from "(dpcolor\/[^"]+)";$/gm, (_, other) => ` from "${addresses.get(other)}";`);
    const file = new Blob([`${linked}\n//# sourceURL=${name}`], { type: "text/javascript" });
    addresses.set(name, URL.createObjectURL(file));
  }
  try {
    return await import([...addresses.values()].at(-1));
  } catch (error) {
    // A module that does not parse never gets its name, so look for the first that fails.
    for (const [name, address] of addresses)
      await import(address).catch((cause) => Promise.reject(new Error(`${name}: ${cause}`, { cause })));
    throw error;
  }
}
