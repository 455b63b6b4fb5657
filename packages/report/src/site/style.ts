export const STYLE = `
:root { color-scheme: light dark; --ink: #1c2024; --soft: #565e66; --paper: #fff; --tint: #f3f5f6; --rule: #d5dade; --link: #0b5cad; }
@media (prefers-color-scheme: dark) {
  :root { --ink: #e6e9eb; --soft: #a4adb5; --paper: #14171a; --tint: #1f2428; --rule: #3a4148; --link: #7db8f2; }
}
* { box-sizing: border-box; }
body { margin: 0 auto; padding: 1rem 1rem 4rem; max-width: 88rem; font: 1rem/1.5 system-ui, sans-serif; color: var(--ink); background: var(--paper); }
h1, h2, h3, p, dd, li, label, figcaption { overflow-wrap: anywhere; }
h1 { font-size: 1.8rem; line-height: 1.2; margin: 1rem 0 .25rem; }
h2 { font-size: 1.3rem; margin: 2.5rem 0 .25rem; }
h3 { font-size: 1.05rem; margin: 1.75rem 0 .25rem; }
a { color: var(--link); }
:focus-visible { outline: 3px solid var(--link); outline-offset: 2px; }
code, pre { font: .875em ui-monospace, monospace; }
pre { padding: .75rem; background: var(--tint); border-radius: .25rem; white-space: pre-wrap; overflow-wrap: anywhere; }
.note, figcaption { color: var(--soft); font-size: .875rem; margin: .25rem 0 .75rem; }
/* The shadow shows while there are more columns to the right: the first layer scrolls over it at the end. */
.scroll { overflow-x: auto; background: linear-gradient(var(--paper) 0 0) right / 1rem 100% no-repeat local,
  linear-gradient(to left, var(--rule), transparent) right / 1rem 100% no-repeat; }
table { border-collapse: collapse; width: 100%; font-size: .9rem; font-variant-numeric: tabular-nums; }
th, td { padding: .35rem .55rem; text-align: left; border-bottom: 1px solid var(--rule); }
td { white-space: nowrap; }
thead th { vertical-align: bottom; border-bottom: 2px solid var(--ink); line-height: 1.25; }
tbody th { position: sticky; left: 0; min-width: 9rem; background: var(--paper); font-weight: 400; }
.group th { padding-top: .9rem; font-weight: 600; border-bottom-color: var(--ink); }
tbody tr:hover > * { background: var(--tint); }
.numeric { text-align: right; }
button { font: inherit; color: inherit; background: none; cursor: pointer; }
th button { padding: 0; border: 0; text-align: inherit; }
[aria-sort="ascending"] button::after { content: " ▲"; }
[aria-sort="descending"] button::after { content: " ▼"; }
.figures { display: grid; gap: 1.5rem 2rem; grid-template-columns: repeat(auto-fill, minmax(min(100%, 25rem), 1fr)); margin-top: 1rem; }
figure { display: grid; grid-row: span 2; grid-template-rows: subgrid; row-gap: 0; margin: 0; }
figure svg { display: block; width: 100%; height: auto; }
figcaption { display: flex; gap: .75rem; align-items: start; justify-content: space-between; }
figcaption strong { color: var(--ink); }
figcaption button { flex: none; padding: .2rem .6rem; border: 1px solid var(--rule); border-radius: .25rem; }
fieldset { display: flex; flex-wrap: wrap; gap: .25rem 1rem; min-width: 0; margin: .5rem 0; border: 1px solid var(--rule); border-radius: .25rem; }
summary { cursor: pointer; padding: .3rem 0; overflow-wrap: anywhere; }
details { border-bottom: 1px solid var(--rule); }
dl { display: grid; grid-template-columns: auto 1fr; gap: .15rem 1rem; margin: .5rem 0; }
dt { color: var(--soft); }
dd { margin: 0; }
@media (max-width: 40rem) {
  table { font-size: .8rem; }
  th, td { padding: .35rem .3rem; }
  tbody th { min-width: 6rem; }
  td:has(code) { white-space: normal; min-width: 5rem; overflow-wrap: anywhere; }
}
`;
