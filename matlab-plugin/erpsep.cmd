@echo off
rem Runs the command line from the unpacked zip. ERPSEP_JAVA_OPTS holds options for the JVM, such as -Xmx8g.
setlocal
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java"
"%java%" %ERPSEP_JAVA_OPTS% -jar "%~dp0erpsep.jar" %*
exit /b %errorlevel%
