// The page's whole script: the chart's, and then its own. The build puts each file in its name's place.
// {{plan.js}}
// {{pause.js}}
// {{engine.js}}
// {{words.js}}
// {{state.js}}
// {{messages.js}}
// {{tables.js}}
// {{rules.js}}
// {{progress.js}}
// {{replan.js}}
// {{forms.js}}
// {{editing.js}}
// {{saving.js}}
// {{main.js}}
