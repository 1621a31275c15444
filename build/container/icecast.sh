# Icecast reads its password from a file only, so that is written at each start.
set -eu
password=$(printf %s "${ICECAST_PASSWORD:?}" | sed 's/&/\&amp;/g; s/</\&lt;/g')
config=$(mktemp)
cat > "$config" <<END
<icecast>
  <listen-socket><port>${ICECAST_PORT:-8000}</port><bind-address>${ICECAST_ADDRESS:-0.0.0.0}</bind-address></listen-socket>
  <limits><clients>500</clients><sources>4</sources></limits>
  <authentication><source-password>$password</source-password></authentication>
  <paths><webroot>/usr/share/icecast2/web</webroot><adminroot>/usr/share/icecast2/admin</adminroot></paths>
  <logging><errorlog>-</errorlog><accesslog>-</accesslog></logging>
</icecast>
END
exec icecast2 -c "$config"
