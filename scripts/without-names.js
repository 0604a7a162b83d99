// For the release's snapshots, whose messages give a slot only its number. It takes out the names and places that have
// been added, so that all else must still match.
const NAME = /[\w$]+ \((use\w+ #\d+)\)/g;
const PLACE = /\n+(?:[\w$]+ \()?use\w+ #\d+\)? (?:is|comes from \w+) (?:in \w+ )?at .*/g;

module.exports = {
  test: (value) => typeof value === 'string',
  serialize: (text) => `"${text.replace(PLACE, '').replace(NAME, '$1')}"`,
};
