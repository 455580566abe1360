# Workers for a MySQL and a Redis that you run. Set the image and the two URLs; see docs/deployment.md.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: seriesmill-worker
spec:
  replicas: 4
  selector:
    matchLabels:
      app.kubernetes.io/name: seriesmill-worker
  template:
    metadata:
      labels:
        app.kubernetes.io/name: seriesmill-worker
    spec:
      # Longer than the worker's own --grace of 20 s.
      terminationGracePeriodSeconds: 30
      automountServiceAccountToken: false
      securityContext:
        runAsNonRoot: true
        fsGroup: 1000
        seccompProfile:
          type: RuntimeDefault
      containers:
        - name: worker
          image: seriesmill:0.1.0
          # Node may see every core of the machine, so --threads must match the CPU request.
          args: ["worker", "--threads", "2", "--metrics-host", "0.0.0.0", "--metrics-port", "9464"]
          env:
            - name: SERIESMILL_DB
              value: mysql://seriesmill@mysql:3306/seriesmill
            - name: SERIESMILL_DB_PASSWORD_FILE
              value: /secrets/db-password
            - name: SERIESMILL_QUEUE
              value: redis://redis:6379
            - name: SERIESMILL_QUEUE_PASSWORD_FILE
              value: /secrets/queue-password
          ports:
            - name: metrics
              containerPort: 9464
          # No liveness probe: a worker waits for a server that is away, and a restart would drop its unsaved results.
          readinessProbe:
            httpGet:
              path: /healthz
              port: metrics
          resources:
            requests:
              cpu: "2"
              memory: 1Gi
            # Above threads × --memory-limit, so that the worker stops a greedy master before the kernel stops the pod.
            limits:
              memory: 5Gi
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - name: secrets
              mountPath: /secrets
              readOnly: true
      volumes:
        - name: secrets
          secret:
            secretName: seriesmill
