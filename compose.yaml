# A station in two containers. docs/container.md says how to start it.
services:
  skywave:
    build: .
    command: [run, --live, --remote, "0.0.0.0:8790", --name, skywave]
    environment:
      SKYWAVE_TOKEN: ${SKYWAVE_TOKEN:?Set a long random SKYWAVE_TOKEN}
    ports:
      - "127.0.0.1:8790:8790"
    volumes:
      - ${MUSIC:?Set MUSIC to your music folder}:/music
      - home:/data
    depends_on: [icecast]
    restart: unless-stopped

  icecast:
    build:
      context: build/container
      dockerfile: icecast.Dockerfile
    environment:
      ICECAST_PASSWORD: ${ICECAST_PASSWORD:?Set ICECAST_PASSWORD}
    ports:
      - "8000:8000"
    restart: unless-stopped

volumes:
  home:
