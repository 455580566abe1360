export const STYLE = `
:root { --ink: #1c2430; --soft: #586273; --line: #dde2e9; --wash: #f5f7fa; --accent: #0b62a4; color-scheme: light; }
* { box-sizing: border-box; }
html { scroll-padding-top: 56px; }
body { margin: 0; color: var(--ink); background: var(--wash); font: 14px/1.5 system-ui, "Segoe UI", Helvetica, Arial, sans-serif; }
header, main, footer, nav > div { max-width: 1200px; margin: 0 auto; padding: 0 24px; }
header { padding-top: 28px; }
footer { padding-bottom: 40px; color: var(--soft); font-size: 12px; }
h1, h2, h3, p, li, td, summary { overflow-wrap: anywhere; }
h1 { margin: 0 0 16px; font-size: 26px; letter-spacing: -0.01em; }
h2 { margin: 0; font-size: 18px; }
h3 { margin: 0; font-size: 13px; }
p { margin: 2px 0 10px; }
nav { position: sticky; top: 0; z-index: 2; background: var(--wash); }
nav > div { display: flex; flex-wrap: wrap; gap: 4px 22px; padding-block: 12px; }
nav a { color: var(--accent); text-decoration: none; }
nav a:hover, .link:hover { text-decoration: underline; }
section, .figure, .notes { background: #fff; border: 1px solid var(--line); border-radius: 8px; }
section { margin-bottom: 18px; padding: 20px 24px; }
.soft { color: var(--soft); }
.small { font-size: 12px; }
.figures { display: grid; grid-template-columns: repeat(auto-fit, minmax(170px, 1fr)); gap: 12px; }
.figure { padding: 10px 16px; }
.figure strong { display: block; font-size: 24px; line-height: 1.25; }
.notes { margin: 12px 0 0; padding: 8px 16px 8px 32px; border-left: 4px solid #e69f00; font-size: 13px; }
.pair { display: grid; grid-template-columns: minmax(0, 11fr) minmax(0, 9fr); gap: 28px; align-items: start; }
.cards { display: grid; grid-template-columns: repeat(auto-fill, minmax(300px, 1fr)); gap: 22px 28px; }
.card { display: flex; flex-direction: column; min-width: 0; }
.card > svg { margin-top: auto; }
.card p { margin-bottom: 4px; }
.toolbar, .legend { display: flex; flex-wrap: wrap; align-items: center; gap: 4px 16px; }
.toolbar { justify-content: space-between; margin-bottom: 8px; }
.legend > span { display: inline-flex; align-items: center; gap: 5px; overflow-wrap: anywhere; }
.legend svg { flex: none; }
.swatch { display: inline-block; width: 11px; height: 11px; border-radius: 2px; }
.ramp { width: 110px; height: 10px; }
svg { max-width: 100%; height: auto; }
button, select, input { font: inherit; color: inherit; }
select, input, .button { padding: 3px 8px; background: #fff; border: 1px solid #b9c1cd; border-radius: 5px; }
input[type="search"] { width: 100%; padding: 7px 10px; }
.button:disabled { opacity: 0.45; }
.link { padding: 0; border: 0; background: none; color: var(--accent); text-align: left; cursor: pointer; overflow-wrap: anywhere; }
.neighbour { display: grid; grid-template-columns: minmax(0, 1fr) minmax(0, 1fr); gap: 8px; align-items: center; font-size: 12px; }
.subhead { margin-top: 10px; }
table { width: 100%; border-collapse: collapse; font-size: 13px; }
th, td { padding: 5px 8px; border-bottom: 1px solid var(--line); text-align: right; vertical-align: top; }
th { position: sticky; top: 0; background: #fff; color: var(--soft); font-weight: 500; }
th:first-child, td:first-child { padding-left: 0; text-align: left; }
td:not(:first-child) { white-space: nowrap; font-variant-numeric: tabular-nums; }
tr.chosen td { background: #eaf3fb; }
.scroll { max-height: 520px; overflow: auto; }
details { margin-top: 12px; }
summary { color: var(--accent); cursor: pointer; }
code { font-size: 12px; }
.matrix { position: relative; display: flex; gap: 4px; user-select: none; }
.matrix canvas { height: 480px; }
.matrix .strip { flex: none; width: 14px; image-rendering: pixelated; }
.matrix .cells { flex: 1; min-width: 0; cursor: crosshair; }
.brush { position: absolute; top: 0; bottom: 0; background: #1c243040; pointer-events: none; }
.readout { height: 3em; margin: 6px 0 0; overflow: hidden; }
@media (max-width: 860px) { .pair { grid-template-columns: minmax(0, 1fr); } header, main, footer, section { padding-inline: 12px; } }
@media print { nav, select, input, .button { display: none; } body { background: #fff; } section { break-inside: avoid; } }
`;
