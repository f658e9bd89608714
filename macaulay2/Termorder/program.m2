-- Runs the program, and reads its JSON.

export {
    "AtMultidegree", "Bare", "Blocks", "CertificateFile", "CheckpointFile", "Failing", "Lightest", "MemoryLimit", "OnlySquarefree",
    "RankBy", "Scalings", "StopAtFirst", "ThreadCount", "TimeLimit", "Unimodular", "UpToSymmetry", "WithCones", "WithValuation"}

-- The options that every function takes.
runOptions = {MemoryLimit => null, ThreadCount => null, TimeLimit => null, Verbose => false}

-- The flag for each option that is passed on as it is.
flagOf = hashTable {
    AtMultidegree => "--multidegree",
    Bare => "--bare",
    Blocks => "--blocks",
    CertificateFile => "--certificate",
    CheckpointFile => "--checkpoint",
    DegreeLimit => "--degree-limit",
    Failing => "--failing",
    Lightest => "--lightest",
    MemoryLimit => "--memory-limit",
    OnlySquarefree => "--squarefree",
    RankBy => "--by",
    Scalings => "--scalings",
    StopAtFirst => "--first",
    ThreadCount => "--threads",
    TimeLimit => "--time-limit",
    Unimodular => "--unimodular",
    UpToSymmetry => "--up-to-symmetry",
    WithCones => "--cones"}

quoted = word -> "'" | replace("'", "'\"'\"'", word) | "'"

-- Entries are parted by commas, and rows by semicolons.
flagValue = given -> (
    if not instance(given, VisibleList) then toString given
    else demark(if any(given, row -> instance(row, VisibleList)) then ";" else ",", flagValue \ toList given))

-- A flag whose value is true stands alone, and one that is false or null is left out.
flag = (name, given) -> (
    if given === null or given === false then ""
    else if given === true then " " | name
    else " " | name | "=" | quoted flagValue given)

writeFlags = o -> concatenate for option in sort keys flagOf list if o#?option then flag(flagOf#option, o#option)

-- Runs a command with a file for each of the texts. The result has the exit code, the output and the messages.
execute = (command, texts, o) -> (
    program := findProgram("termorder", "termorder --version", RaiseError => false);
    if program === null
    then error "could not find termorder: put it on the PATH, or set programPaths#\"termorder\" to its folder";
    words := command | writeFlags o;
    if o.Verbose then << "-- running termorder " << words << endl;
    files := apply(texts, text -> (file := temporaryFileName(); file << text << close; file));
    outcome := runProgram(program, demark(" ", {words} | quoted \ files | {"< /dev/null"}), RaiseError => false);
    scan(files, removeFile);
    if o.Verbose then scan(lines outcome#"error", line -> << "-- " << line << endl);
    outcome)

failure = outcome -> error("termorder gave no answer: " | outcome#"error")

-- The text of the JSON of a command. Anything short of a full answer is an error.
jsonOf = (command, texts, o) -> (
    outcome := execute(command | " --json", texts, o);
    if outcome#"return value" != 0 or not match(///"complete": true///, outcome#"output") then failure outcome;
    outcome#"output")

punctuation = hashTable {"[" => "{", "]" => "}", "{" => "hashTable {", ":" => "=>"}

-- Objects become hash tables, and arrays lists. The other values are written as in Macaulay2.
readJSON = text -> value concatenate apply(
    select(///"(?:[^"\\]++|\\.)*+"|[][{:]|[^][{:"]+///, text),
    token -> if punctuation#?token then punctuation#token else token)

-- The JSON has a rational number as an integer, or as a string such as "3/4".
readRational = number -> promote(if instance(number, String) then value number else number, QQ)
