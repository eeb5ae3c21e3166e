// A font that comes late has the whole page laid out again, so a paper asks for its fonts first.
const upright = ["Source Serif", "KaTeX_Main", ...[1, 2, 3, 4].map((size) => `KaTeX_Size${size}`)];
const italic = ["Source Serif", "KaTeX_Math"];
for (const family of upright) document.fonts.load(`1em "${family}"`).catch(() => {});
for (const family of italic) document.fonts.load(`italic 1em "${family}"`).catch(() => {});
