export const INI_VERBS_HELP = `
Reading and changing a file:
  thinroute ini get FILE SECTION [KEY]             print a value, or the section as JSON
  thinroute ini list FILE [SECTION]                print the sections, or one section's keys
  thinroute ini set FILE SECTION KEY VALUE         set a key, in place
  thinroute ini add FILE SECTION KEY VALUE         add one more line for a key
  thinroute ini remove FILE SECTION [KEY [VALUE]]  remove a section, a key or one of its lines
  thinroute ini merge FILE SOURCE                  set every key that SOURCE has

An empty SECTION is the top level, and - is standard input.

  --dialect NAME     how to read the file (auto unless given)
  --encoding NAME    for a file with no byte-order mark
  --inline-comments  cut values at a ; or # that follows a space
  --where KEY=VALUE  pick blocks of a repeated section
  --raw              set and add: write VALUE as it is, with no quoting
  --bare             set and add: write the key alone, with no VALUE
  --dry-run          print the result, and leave the file alone
  --diff             print what changed, as a unified diff
`;
