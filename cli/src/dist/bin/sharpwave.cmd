@echo off
rem Runs the sharpwave command of this archive, from any folder.
rem JAVA_HOME chooses the Java; SHARPWAVE_OPTS holds options for it, such as -Xmx4g.
setlocal
set "SHARPWAVE_JAVA=java"
if defined JAVA_HOME set "SHARPWAVE_JAVA=%JAVA_HOME:"=%\bin\java"
"%SHARPWAVE_JAVA%" -version >nul 2>&1
if errorlevel 1 goto nojava
"%SHARPWAVE_JAVA%" %SHARPWAVE_OPTS% -jar "%~dp0..\sharpwave-cli.jar" %*
exit /b %ERRORLEVEL%

:nojava
echo sharpwave: error: cannot run Java; install Java 17 or later, or set JAVA_HOME 1>&2
exit /b 1
