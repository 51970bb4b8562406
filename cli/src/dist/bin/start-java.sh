# Read by both launchers, which have set $java and $jar. It ends by running the command.
# shellcheck shell=sh disable=SC2154

# In the C locale, Java 17 cannot open a file whose name is not ASCII.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
  C | POSIX) export LC_ALL=C.UTF-8 ;;
esac
terminal=false
if [ -t 2 ]; then terminal=true; fi

# Java starts sooner from an archive of the classes that a search loads. Such an archive suits only
# one jar and one Java, so it is named after both. An empty one records that it cannot be made.
key=$(LC_ALL=C TZ=UTC ls -lnL -- "$(command -v "$java")" "$jar" | cksum)
classes=${jar%/*}/classes-${key%% *}.jsa
if [ ! -e "$classes" ] && [ -w "${jar%/*}" ]; then
  if $terminal; then echo "Preparing for quicker starts, which is done only once..." >&2; fi
  draft=$classes.$$
  {
    "$java" -XX:DumpLoadedClassList="$draft.list" -cp "$jar" dev.sharpwave.cli.Rehearsal &&
      "$java" -Xshare:dump -XX:SharedClassListFile="$draft.list" -XX:SharedArchiveFile="$draft" \
        -cp "$jar" &&
      mv -f -- "$draft" "$classes" || true >>"$classes" || true
  } </dev/null >/dev/null 2>&1
  rm -f -- "$draft" "$draft.list"
fi

# A search of files has no use for short pauses, and the simplest collector costs it least.
collector=
case ${1:-}:${SHARPWAVE_OPTS:-}${JAVA_TOOL_OPTIONS:-}${JDK_JAVA_OPTIONS:-}${_JAVA_OPTIONS:-} in
  *GC* | *@*) ;;
  detect:* | rates:* | report:* | mark:* | evaluate:* | windows:*) collector=-XX:+UseSerialGC ;;
esac

# The vector kernels are slow until they are compiled, so that is done early. Each is kept apart,
# since the compiler may give up on the vectors in one that it has inlined deeply.
compiler='-XX:CompileCommand=quiet -XX:CompileCommand=dontinline,*.VectorKernels::*
  -XX:CompileCommand=CompileThresholdScaling,dev.sharpwave.kernel.internal.Vector*::*,0.05
  -XX:CompileCommand=inline,dev.sharpwave.kernel.internal.Vectors::*'

# With less inlining, a search of files gets its compiled code sooner.
case ${1:-} in
  detect | rates | report | mark | evaluate | windows) compiler="$compiler -XX:InlineSmallCode=1000 -XX:FreqInlineSize=100" ;;
esac

# A small recording is done before the optimising compiler would pay, so the quick one starts early.
case ${1:-}:${2:-} in
  detect:*.[eb]df | detect:*.[EB]DF)
    if [ -f "$2" ] && [ -r "$2" ] && [ "$(($(wc -c <"$2")))" -lt 2000000 ]; then
      compiler='-XX:TieredStopAtLevel=1 -XX:CompileThresholdScaling=0.25 -XX:-UsePerfData'
    fi
    ;;
esac

set -f
# shellcheck disable=SC2086 # SHARPWAVE_OPTS is a list of words
set -- -Dsharpwave.terminal=$terminal $collector $compiler ${SHARPWAVE_OPTS:-} -jar "$jar" "$@"
if [ -s "$classes" ] && [ -r "$classes" ]; then
  set -- -XX:SharedArchiveFile="$classes" '-Xlog:cds*=off' "$@"
fi
exec "$java" ${benchmarks:+"-Dsharpwave.benchmarks=$benchmarks"} "$@"
