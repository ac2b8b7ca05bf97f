/** Runs `work` with some methods replaced. Each patch is `[owner, name, method]`. */
export async function withPatches(patches, work) {
  const before = patches.map(([owner, name]) => owner[name]);
  if (before.includes(undefined)) throw new Error("a patch names no method");
  for (const [owner, name, method] of patches) owner[name] = method;
  try {
    return await work();
  } finally {
    patches.forEach(([owner, name], k) => owner[name] = before[k]);
  }
}
