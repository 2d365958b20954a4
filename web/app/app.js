// The page's whole script: the chart's, and then its own. The build puts each file in its name's place.
// {{plan.js}}
// {{engine.js}}
// {{words.js}}
// {{state.js}}
// {{messages.js}}
// {{tables.js}}
// {{rules.js}}
// {{replan.js}}
// {{forms.js}}
// {{editing.js}}
// {{main.js}}
