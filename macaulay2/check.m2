-- Builds the documentation, with its examples, and runs the tests: M2 --script macaulay2/check.m2
findProgram("termorder", "termorder --version")
path = prepend(toAbsolutePath currentFileDirectory, path)
prefix = temporaryFileName() | "/"
package' = installPackage("Termorder", InstallPrefix => prefix, MakeInfo => false, RunExamples => true)
check package'
<< #tests package' << " passed, 0 failed" << endl

-- The sessions of the manual run as they stand. A comment after a line that prints gives its value.
manual = get(toAbsolutePath currentFileDirectory | "../docs/macaulay2.md")
sessions = select(select("```m2\n([^`]*)```", "$1", manual), block -> not match("installPackage", block))
shown = 0
for line in flatten apply(sessions, lines) do (
    parts := separate(" +-- ", line);
    result := value first parts;
    if #parts == 2 and not match(";$", first parts) then (
        if toString result != last parts then error("the manual is out of date: ", line, " gives ", toString result);
        shown = shown + 1))
assert(shown > 0)
