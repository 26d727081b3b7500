@echo off
rem Starts mpex. It is published to artifacts\mpex first if that is missing or older than the sources.
setlocal
set "root=%~dp0"
set "product=%root%artifacts\mpex"
set "stamp=%root%artifacts\mpex.stamp"

if not exist "%product%\mpex.exe" goto publish
if not exist "%stamp%" goto publish
powershell -NoProfile -NonInteractive -Command "$built = (Get-Item -LiteralPath $env:stamp).LastWriteTime; Set-Location -LiteralPath $env:root; $sources = @(Get-ChildItem src, sysfiles, images -Recurse) + @(Get-Item Directory.*); if ($sources | Where-Object LastWriteTime -gt $built) { exit 1 }" <nul
if not errorlevel 1 goto start

:publish
where /q dotnet || (echo mpex: building needs the .NET 10 SDK, and there is no dotnet on the PATH.>&2 & exit /b 2)
echo Building mpex...>&2
if not exist "%root%artifacts" mkdir "%root%artifacts"
rem The stamp dates from before the build, so that an edit made meanwhile is seen next time.
echo.>"%stamp%.new"
dotnet publish "%root%src\Mpex.Host" --output "%product%" --use-current-runtime --disable-build-servers --verbosity quiet --nologo <nul >&2 || exit /b 2
move /y "%stamp%.new" "%stamp%" >nul

:start
"%product%\mpex.exe" %*
exit /b %errorlevel%
