// The style sheet of the HTML report.
#pragma once

#include <string_view>

namespace lrk::detail {

inline constexpr std::string_view page_style = R"css(
:root {
  color-scheme: light dark;
  --paper: #fff; --panel: #f4f6fa; --ink: #1c2330; --faint: #5d6778; --line: #cdd4df; --link: #1a56b8;
  --bad: #b3261e; --bad-paper: #fdecea; --now: #ffe28a; --then: #cdeed6; --shade: 38%;
  --mono: ui-monospace, "DejaVu Sans Mono", Menlo, Consolas, monospace;
}
@media (prefers-color-scheme: dark) {
  :root {
    --paper: #14181f; --panel: #1d232d; --ink: #e2e7ef; --faint: #9aa5b6; --line: #394353; --link: #8ab4f8;
    --bad: #ff9a91; --bad-paper: #43201e; --now: #614d0c; --then: #1d4a2b; --shade: 68%;
  }
}
html { scroll-padding-top: 3.2rem; }
body { margin: 0; font: 15px/1.45 system-ui, sans-serif; color: var(--ink); background: var(--paper); }
nav { position: sticky; top: 0; z-index: 2; display: flex; gap: 1.2rem; padding: .5rem 1.5rem; overflow-x: auto;
      white-space: nowrap; background: var(--panel); border-bottom: 1px solid var(--line); }
main { padding: 0 1.5rem 3rem; overflow-wrap: anywhere; }
h1 { font-size: 1.5rem; margin: 1rem 0 0; }
h2 { font-size: 1.15rem; margin: 1.6rem 0 .6rem; }
h3 { font: bold 14px system-ui, sans-serif; margin: 0 0 .3rem; }
p { margin: .4rem 0; }
a { color: var(--link); text-decoration: none; }
a:hover { text-decoration: underline; }
small, .closure, .closure a { color: var(--faint); font-weight: normal; }
code, pre, table, dd, .rules, .state { font: 13px/1.45 var(--mono); }
pre { margin: .3rem 0; overflow-x: auto; }
table { border-collapse: collapse; }
th, td { border: 1px solid var(--line); padding: .1rem .5rem; text-align: left; vertical-align: top; }
th { background: var(--panel); }
#grid th, #grid td { text-align: center; }
#grid th, #grid td, .sets td:first-child { white-space: nowrap; }
#grid thead { position: sticky; top: 0; }
.wide { overflow-x: auto; }
.rules { padding-left: 3.5rem; }
.rules small { margin-left: 1rem; }
.conflict { border-left: 3px solid var(--bad); background: var(--panel); padding: .4rem .8rem; margin: .4rem 0; }
.conflict summary { cursor: pointer; font-weight: bold; }
.choices { display: flex; flex-wrap: wrap; gap: .3rem 3rem; }
.choices > div { max-width: 100%; }
.state { border: 1px solid var(--line); border-radius: 5px; padding: .5rem .8rem; margin: 0 0 .5rem;
         content-visibility: auto; contain-intrinsic-size: auto 8rem; }
.state ul { list-style: none; margin: 0; padding: 0; }
.state .actions { display: flex; flex-wrap: wrap; gap: .25rem; margin-top: .4rem; }
.actions li { background: var(--panel); border-radius: 3px; padding: 0 .4rem; }
.actions a { white-space: nowrap; }
.state.clash { border-color: var(--bad); }
td.clash, .actions .clash { background: var(--bad-paper); }
.actions .clash a { text-decoration: line-through; }
:target:not(h2) { outline: 3px solid var(--now); }
svg text { font: 12px var(--mono); fill: var(--ink); white-space: pre; }
svg text.closure { fill: var(--faint); }
svg text.title { font-weight: bold; }
svg rect { fill: var(--panel); stroke: var(--faint); }
.box.clash rect { fill: var(--bad-paper); stroke: var(--bad); }
.edge { color: hsl(var(--hue) 60% var(--shade)); }
.edge path { fill: none; stroke: currentColor; stroke-width: 1.3; stroke-linejoin: round; }
.edge text { fill: currentColor; }
.edge:hover path, .edge.now path { stroke-width: 3.5; }
#controls { display: flex; flex-wrap: wrap; gap: .4rem; align-items: center; }
#controls button { font: inherit; padding: .15rem .8rem; }
#slider { flex: 0 1 22rem; }
#configuration { display: grid; grid-template-columns: 4rem minmax(0, 1fr); gap: .3rem; align-items: baseline; }
dt { color: var(--faint); }
dd { margin: 0; min-height: 1.7rem; }
#stack, #input { white-space: nowrap; overflow-x: auto; scrollbar-width: thin; }
dd > span { display: inline-block; padding: .1rem .4rem; margin-right: .2rem; border-radius: 3px;
            background: var(--panel); }
#action.failed { color: var(--bad); }
#panes { display: flex; gap: 1rem; height: 27rem; }
#lookup { flex: none; max-width: 55%; overflow: auto; }
#lookup .wide { overflow: visible; }
#lookup .state { width: 30rem; max-width: calc(100% - 2rem); content-visibility: visible; }
#forest { flex: 1; overflow: auto; border: 1px solid var(--line); border-radius: 5px; }
#tree text { text-anchor: middle; }
#tree path { fill: none; stroke: var(--faint); }
#tree .token rect { fill: var(--paper); }
td.now, .actions .now, dd > .now { background: var(--now); }
td.then, dd > .then { background: var(--then); }
tr.now th { background: var(--now); }
svg .box.now rect, #tree .now rect { fill: var(--now); }
)css";

} // namespace lrk::detail
