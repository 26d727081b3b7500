#!/bin/sh
# Starts mpex. It is published to artifacts/mpex first if that is missing or older than the sources.
set -eu

script=$0
while [ -L "$script" ]; do
    target=$(readlink "$script")
    case $target in
        /*) script=$target ;;
        *) script=$(dirname "$script")/$target ;;
    esac
done
case $script in
    */*) root=${script%/*} ;;
    *) root=. ;;
esac
product=$root/artifacts/mpex
stamp=$root/artifacts/mpex.stamp

is_current() {
    [ -x "$product/mpex" ] && [ -f "$stamp" ] &&
        [ -z "$(find "$root/src" "$root/sysfiles" "$root/images" "$root"/Directory.* -newer "$stamp" -print -quit)" ]
}

publish() {
    # Of several calls at once, one builds and the others wait for it.
    if command -v flock >/dev/null; then flock 9; fi
    is_current && return
    if ! command -v dotnet >/dev/null; then
        echo "mpex: building needs the .NET 10 SDK, and there is no dotnet on the PATH."
        exit 2
    fi
    echo "Building mpex..."
    # The stamp dates from before the build, so that an edit made meanwhile is seen next time.
    touch "$stamp.new"
    DOTNET_NOLOGO=1 dotnet publish "$root/src/Mpex.Host" --output "$product" --use-current-runtime \
        --disable-build-servers --verbosity quiet 9>&- || exit 2
    mv "$stamp.new" "$stamp"
}

if ! is_current; then
    mkdir -p "$root/artifacts"
    publish 9>"$root/artifacts/mpex.lock" </dev/null >&2
fi
exec "$product/mpex" "$@"
