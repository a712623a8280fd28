# Makes a plain SIPp scenario: awk -v folder=deploy/sipp -f expand.awk NAME [ARGUMENT]...
#
# A line <?include PART ARGUMENT...?> stands for parts/PART.xml. In any file, @1@ is its first
# argument, and so on. An argument has no blank in it. Comments are left out.

function substitute(line, words,    done) {
  while (match(line, /@[1-9]@/)) {
    done = done substr(line, 1, RSTART - 1) words[substr(line, RSTART + 1, 1) + 1]
    line = substr(line, RSTART + RLENGTH)
  }
  return done line
}

function expand(subfolder, call,    words, file, line, status, in_comment) {
  split(call, words, " ")
  file = folder "/" subfolder "/" words[1] ".xml"
  while ((status = (getline line < file)) > 0) {
    sub(/\r$/, "", line)
    line = substitute(line, words)
    if (in_comment || line ~ /^ *<!--/)
      in_comment = line !~ /-->/
    else if (sub(/^ *<\?include /, "", line) && sub(/\?> *$/, "", line))
      expand("parts", line)
    else
      print line
  }
  if (status < 0) {
    print "cannot read " file > "/dev/stderr"
    exit 1
  }
  close(file)
}

BEGIN {
  for (i = 1; i < ARGC; i++)
    call = call " " ARGV[i]
  print "<?xml version=\"1.0\" encoding=\"UTF-8\"?>"
  print "<scenario name=\"" ARGV[1] "\">"
  expand("scenarios", call)
  # SIPp objects to a variable that is named only once.
  print "<nop><action><assignstr assign_to=\"seen\" value=\"[$seen]\"/></action></nop>"
  print "</scenario>"
}
