# Sourced by setup and test: finds the programs that only the tests need, and says how to get them.

# Prints the first of its arguments that is a program, by its name or its path.
find_program() {
  local name
  for name; do [[ -z $name ]] || ! command -v "$name" || return 0; done
}

# Sets `lacking` to the names of those that are missing, each between spaces.
find_tools() {
  CHROMIUM=$(find_program "${CHROMIUM:-}" chromium chromium-browser google-chrome \
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome")
  CHROMEDRIVER=$(find_program "${CHROMEDRIVER:-}" chromedriver)
  FIREFOX=$(find_program "${FIREFOX:-}" firefox-esr firefox /Applications/Firefox.app/Contents/MacOS/firefox)
  PYTHON=$(for it in "${PYTHON:-python3}" /usr/bin/python3; do ! "$it" -c 'import pandas' 2>/dev/null || { echo "$it" && break; }; done)
  export CHROMIUM CHROMEDRIVER FIREFOX PYTHON
  lacking=" "
  [[ $CHROMIUM ]] || lacking+="Chromium "
  [[ $CHROMEDRIVER ]] || lacking+="ChromeDriver "
  [[ $FIREFOX ]] || lacking+="Firefox "
  [[ $(find_program "${WEBKIT_DRIVER:-}" WebKitWebDriver) && $(find_program xvfb-run) ]] || lacking+="WebKit "
  [[ $(find_program parallel) ]] || lacking+="parallel "
  [[ $PYTHON ]] || lacking+="pandas "
}

lacks() { [[ $lacking == *" $1 "* ]]; }

# debian, ubuntu, macos or other.
system() {
  [[ $(uname) != Darwin ]] || { echo macos && return; }
  case $(sed -n 's/^ID\(_LIKE\)\{0,1\}=//p' /etc/os-release 2>/dev/null) in
  *ubuntu*) echo ubuntu ;;
  *debian*) echo debian ;;
  *) echo other ;;
  esac
}

# The packages that bring a tool, where apt has them.
packages_of() {
  case $(system):$1 in
  debian:Chromium) echo chromium ;;
  debian:ChromeDriver) echo chromium-driver ;;
  debian:Firefox) echo firefox-esr ;;
  debian:WebKit | ubuntu:WebKit) echo webkit2gtk-driver xvfb xauth ;;
  debian:parallel | ubuntu:parallel) echo parallel ;;
  debian:pandas | ubuntu:pandas) echo python3-pandas ;;
  esac
}

how_to_get() {
  case $(system):$1 in
  ubuntu:Chromium | ubuntu:ChromeDriver) echo "sudo snap install chromium, and set CHROMEDRIVER=chromium.chromedriver" ;;
  ubuntu:Firefox) echo "sudo snap install firefox" ;;
  debian:* | ubuntu:*) echo "sudo apt-get install $(packages_of "$1")" ;;
  macos:Chromium) echo "brew install --cask google-chrome" ;;
  macos:ChromeDriver) echo "brew install --cask chromedriver" ;;
  macos:Firefox) echo "brew install --cask firefox" ;;
  macos:parallel) echo "brew install parallel" ;;
  macos:pandas) echo "pip install pandas in a virtual environment, and set PYTHON to its python" ;;
  macos:WebKit) echo "its driver exists on Linux only" ;;
  *) echo "install it; CHROMIUM, CHROMEDRIVER, FIREFOX, WEBKIT_DRIVER and PYTHON name programs that are not on PATH" ;;
  esac
}
