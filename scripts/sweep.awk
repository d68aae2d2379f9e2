# The table and the JUnit file of scripts/sweep. It reads the list of inputs, parallel's job log, and the jobs' output
# and errors, each line of which starts with its job's number. Jobs are numbered with the last list varying fastest.

function escape(text) {
    gsub(/&/, "\\&amp;", text); gsub(/</, "\\&lt;", text); gsub(/>/, "\\&gt;", text); gsub(/"/, "\\&quot;", text)
    return text
}

function unescape(text) {
    gsub(/&lt;/, "<", text); gsub(/&gt;/, ">", text); gsub(/&quot;/, "\"", text); gsub(/&#(39|x27);|&apos;/, "'", text)
    gsub(/&amp;/, "\\&", text)
    return text
}

function result(job) {
    if (!(job in exit_status) || exit_status[job] > 1 || !(job in answered)) return "ERROR"
    return exit_status[job] == 0 ? "pass" : "FAIL"
}

BEGIN {
    FS = "\t"
    part_count = split(ENVIRON["PARTS"], parts, ",")
    supply_count = split(ENVIRON["SUPPLIES"], supplies, ",")
    corner_count = split(ENVIRON["CORNERS"], corners, ",")
    width = 5
}

FILENAME ~ /\/files$/ { files[++file_count] = $0; if (length($0) > width) width = length($0) }
FILENAME ~ /\/log$/ && FNR > 1 { exit_status[$1] = $8 != 0 || $7 < 0 ? 2 : $7 }
FILENAME ~ /\/err$/ && $1 !~ /^[0-9]+$/ { print > "/dev/stderr" }
FILENAME ~ /\/err$/ && !($1 in why) { why[$1] = escape($2) }
FILENAME ~ /\/out$/ {
    line = substr($0, length($1) + 2)
    if (line ~ /^ *<\/testcase>/) inside[$1] = 0
    if (inside[$1]) body[$1] = body[$1] line "\n"
    if (line ~ /^ *<testcase /) inside[$1] = answered[$1] = 1
    if (match(line, /<failure message="[^"]*/)) why[$1] = substr(line, RSTART + 18, RLENGTH - 18)
}

END {
    row = "%-" width "s  %-9s  %-5s"
    heading = sprintf(row, "input", "part", "VDD")
    for (c = 1; c <= corner_count; c++) heading = heading sprintf("  %-7s", corners[c])
    print heading "  first reason"
    for (f = 1; f <= file_count; f++) for (p = 1; p <= part_count; p++) for (s = 1; s <= supply_count; s++) {
        text = sprintf(row, files[f], parts[p], supplies[s])
        reason = ""
        for (c = 1; c <= corner_count; c++) {
            verdict = result(++job)
            total[verdict]++
            text = text sprintf("  %-7s", verdict)
            if (verdict != "pass" && why[job] == "") why[job] = "the job gave no answer"
            if (verdict != "pass" && reason == "") reason = "  " unescape(why[job])
            cases = cases sprintf("    <testcase name=\"%s\" classname=\"%s\">\n",
                                  escape(parts[p] " at " supplies[s] " V, RC " corners[c]), escape(files[f]))
            cases = cases (verdict == "ERROR" ? "      <error message=\"" why[job] "\"/>\n" : body[job]) "    </testcase>\n"
        }
        if (reason == "") sub(/ +$/, "", text)
        print text reason
    }
    printf "%d of %d runs passed\n", total["pass"], job
    if (ENVIRON["JUNIT"] != "") {
        counts = sprintf("name=\"lcdsim sweep\" tests=\"%d\" failures=\"%d\" errors=\"%d\"", job, total["FAIL"], total["ERROR"])
        print "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites " counts ">\n  <testsuite " counts ">\n" \
            cases "  </testsuite>\n</testsuites>" > ENVIRON["JUNIT"]
    }
    exit total["ERROR"] > 0 ? 2 : total["FAIL"] > 0
}
