FROM python:3.11-slim AS build
COPY requirements.txt /src/
RUN python -m venv /opt/mobdesk && /opt/mobdesk/bin/pip install --no-cache-dir -r /src/requirements.txt
COPY . /src
RUN /opt/mobdesk/bin/pip install --no-cache-dir --no-deps /src && /opt/mobdesk/bin/pip check

FROM python:3.11-slim
COPY --from=build /opt/mobdesk /opt/mobdesk
RUN useradd --uid 10001 --no-create-home mobdesk && install -d -o mobdesk /data
USER mobdesk
# The SQLite store is made beside app.yaml, so both are on this volume.
WORKDIR /data
VOLUME /data
ENV PATH=/opt/mobdesk/bin:$PATH MOBDESK_HOST=0.0.0.0 MOBDESK_HEALTH_PORT=8471
EXPOSE 8471
HEALTHCHECK --start-period=30s CMD ["python", "-c", "import os, urllib.request as u; u.build_opener(u.ProxyHandler({})).open('http://127.0.0.1:%s/healthz' % os.environ['MOBDESK_HEALTH_PORT'], timeout=10)"]
ENTRYPOINT ["mobdesk"]
CMD ["run"]
