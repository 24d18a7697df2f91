const MAX_SHOWN = 3;
const LONGEST_TEXT = 1500;

/** Describes the stalls with the shortest requests, one per line. */
export function describeStalls(stalls) {
  return stalls
    .map(({ request, ms }) => ({ text: textOf(request), ms }))
    .sort((a, b) => a.text.length - b.text.length)
    .slice(0, MAX_SHOWN)
    .map(({ text, ms }) => `${Math.round(ms)} ms, ${text.length} characters: ${shortened(text)}`);
}

function textOf({ params, body, ruleFile }) {
  const parameters = new URLSearchParams(params).toString();
  return [parameters, body, ruleFile && `against ${ruleFile}`].filter(Boolean).join(' ');
}

function shortened(text) {
  const counted = (run, unit) => (run.length < 20 ? run : `«${unit}»×${run.length / unit.length}`);
  return text.replace(/(.{1,100}?)\1{2,}/g, counted).slice(0, LONGEST_TEXT);
}
