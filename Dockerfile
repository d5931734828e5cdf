FROM python:3.11-slim

COPY . /src
RUN pip install --no-cache-dir "/src[all]" \
    && rm -r /src \
    && useradd --create-home --uid 10001 shaftmate \
    && install -d -o shaftmate /data

USER 10001
ENV SHAFTMATE_STORE=/data/conversations.sqlite
VOLUME /data
EXPOSE 8000
HEALTHCHECK CMD ["python", "-c", "import urllib.request as r; r.urlopen('http://127.0.0.1:8000/healthz')"]

# It refuses to start until it is given SHAFTMATE_API_KEYS or the argument --public.
ENTRYPOINT ["shaftmate", "serve", "--host", "0.0.0.0"]
