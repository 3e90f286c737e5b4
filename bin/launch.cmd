@echo off
rem What the .cmd files in this folder share. They set MODULE and PROGRAM.
set "ROOT=%~dp0.."
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
rem This option is new in Java 17. An older one would exit with 1 later, which is a verdict here.
"%JAVA%" --enable-native-access=ALL-UNNAMED -version >nul 2>&1
if not "%ERRORLEVEL%"=="0" goto nojava
set "JAR=%ROOT%\%PROGRAM%.jar"
if not exist "%ROOT%\pom.xml" exit /b 0

set "JAR=%ROOT%\%MODULE%\target\%PROGRAM%.jar"
"%JAVA%" "%ROOT%\bin\UpToDate.java" "%ROOT%" "%JAR%"
if "%ERRORLEVEL%"=="0" exit /b 0
where /q mvn
if not "%ERRORLEVEL%"=="0" goto nomaven
echo Building rca201; the first time takes a minute or two. 1>&2
call mvn -B -q -Dquick -Dmaven.test.skip -f "%ROOT%\pom.xml" -pl host -am package 1>&2
if not "%ERRORLEVEL%"=="0" exit /b 3
echo built>"%ROOT%\host\target\built"
exit /b 0

:nojava
echo rca201 needs Java 17 or later. Install it, or set JAVA_HOME to it. 1>&2
exit /b 3

:nomaven
echo Building rca201 needs Maven. Install it, and put its bin folder on the PATH. 1>&2
exit /b 3
