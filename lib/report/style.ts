/** Colour only repeats what a word or a mark says. */
export const STYLE = `
:root { color-scheme: light dark; --accent: #1f5fa8; --line: #8884; --tint: #1f5fa822; --warm: #c77d0026; }
@media (prefers-color-scheme: dark) { :root { --accent: #7db4f0; --tint: #7db4f028; } }
* { box-sizing: border-box; }
body { margin: 0; font: 16px/1.45 system-ui, sans-serif; overflow-wrap: anywhere; }
main { max-width: 62rem; margin: auto; padding: 0.5rem 1rem 3rem; }
h1 { font-size: 1.5rem; }
h2 { font-size: 1.2rem; margin: 2rem 0 0.5rem; border-bottom: 1px solid var(--line); }
h3 { font-size: 1rem; margin: 1.25rem 0 0.25rem; }
code, .source { font: 0.85rem/1.5 ui-monospace, monospace; }
select { font: inherit; max-width: 100%; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: -2px; }
.quiet { opacity: 0.75; }
.notice { padding: 0.5rem 0.75rem; border-left: 4px solid var(--accent); background: var(--tint); }
.notice.warning { border: 2px dashed #c77d00; background: var(--warm); }
.wide { overflow-x: auto; container-type: inline-size; }
.charts { display: flex; flex-wrap: wrap; gap: 0 2rem; }
figure { margin: 0.5rem 0; max-width: 100%; }
.bars { display: grid; grid-template-columns: fit-content(60%) minmax(5rem, 20rem) max-content; gap: 0.2rem 0.6rem; align-items: center; font-size: 0.9rem; }
.bar i { display: block; height: 1rem; background: var(--accent); }
figcaption { font-weight: 600; }

table { border-collapse: collapse; }
th, td { padding: 0.2rem 1rem 0.2rem 0; text-align: left; vertical-align: top; overflow-wrap: normal; }
tbody tr { border-top: 1px solid var(--line); }
tbody th { font-weight: normal; }
.constraint { display: block; min-width: 12rem; overflow-wrap: anywhere; }
@media (max-width: 32rem) { #ranking tr > :is(:nth-child(3), :nth-child(4)) { display: none; } }
summary { cursor: pointer; }
.members { list-style: none; margin: 0.25rem 0 0.75rem; padding-left: 1rem; border-left: 3px solid var(--accent); }

.matrix { width: max-content; min-width: 100%; font-size: 0.85rem; }
.matrix summary, .matrix .head { display: flex; }
.matrix summary:hover, .matrix [open] > summary { background: var(--tint); }
.matrix .label { width: 6.5rem; flex: none; align-self: end; }
.matrix summary .label::before { content: '▸ '; }
.matrix [open] > summary .label::before { content: '▾ '; }
.matrix i { width: 1.2rem; flex: none; font-style: normal; text-align: center; border-left: 1px solid var(--line); color: var(--accent); }
.matrix .head i { writing-mode: vertical-rl; rotate: 180deg; text-align: left; line-height: 1.15rem; color: inherit; border: 0; padding-top: 0.25rem; }
.matrix .members { position: sticky; left: 0; max-width: 100cqw; }

.pick { display: block; margin: 0.75rem 0; }
.property, .core { display: none; }
.source { width: max-content; min-width: 100%; }
.source > div { white-space: pre; }
.source b, .source u, .source s { display: inline-block; text-decoration: none; user-select: none; }
.source u { width: 5ch; margin-right: 1ch; text-align: right; opacity: 0.6; }
.source b { width: 11ch; }
.source s { width: 3ch; visibility: hidden; }
.source .must { background: var(--tint); }
.source .may { background: var(--warm); }
.source .irrelevant b { font-weight: normal; font-style: italic; }
`;
