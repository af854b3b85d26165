openapi: 3.0.3
info:
  title: TopoLa
  version: 1.1.0
  description: |
    Network enhancement as a service. A **network** is an immutable matrix with optional labels. A **job** runs methods
    on a network, and its result is again a network, so every view serves inputs and results alike.

    Errors are RFC 9457 problems with a stable `code`. Answers may gain members, and `code` may gain values.
servers:
  - url: /
security:
  - {}
  - bearer: []
tags:
  - name: Networks
  - name: Views
  - name: Jobs

paths:
  /v1/networks:
    post:
      tags: [Networks]
      operationId: uploadNetwork
      summary: Upload a network
      description: >
        The body is the file itself, whatever its Content-Type, or a form with `file`. The content decides the format;
        the options, in the query or the form, overrule any guess. A 201 means that the network is on disk.
      parameters:
        - name: name
          in: query
          description: The network's name. By default, the name of the form's file.
          schema: { type: string }
        - name: format
          in: query
          description: How to read the file.
          schema:
            type: string
            enum: [table, edges, csv, tsv, mtx, mat, octave, npy, npz, h5ad, cool, hdf5, xlsx, pajek, graphml, gml, sif, json]
        - name: directed
          in: query
          description: "`false` mirrors the edges or the one filled triangle; `true` takes them as written."
          schema: { type: boolean }
        - name: bipartite
          in: query
          description: Whether sources and targets are two separate sets of nodes.
          schema: { type: boolean }
        - name: header
          in: query
          description: Whether the first row holds names.
          schema: { type: boolean }
        - name: labels
          in: query
          description: Whether a table's first column holds names.
          schema: { type: boolean }
        - name: delimiter
          in: query
          description: The character between cells, or a name such as `tab`.
          schema: { type: string }
        - name: weight
          in: query
          description: The column or attribute that holds the weights.
          schema: { type: string }
        - name: variable
          in: query
          description: The MATLAB variable, sheet, array or HDF5 path to read.
          schema: { type: string }
        - name: transpose
          in: query
          description: Whether to swap rows and columns.
          schema: { type: boolean }
        - name: region
          in: query
          description: The part of a Cooler file to read, such as `chr1:0-5000000`.
          schema: { type: string }
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              required: [file]
              properties:
                file: { type: string, format: binary }
              additionalProperties: { type: string }
          "*/*":
            schema: { type: string, format: binary }
      responses:
        "201":
          description: The network as it was understood.
          headers:
            Location: { $ref: "#/components/headers/Location" }
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Network" }
        "400": { $ref: "#/components/responses/BadRequest" }
        "413": { $ref: "#/components/responses/TooLarge" }
        "422": { $ref: "#/components/responses/Unprocessable" }
        "429": { $ref: "#/components/responses/Busy" }
        default: { $ref: "#/components/responses/Problem" }
    get:
      tags: [Networks]
      operationId: listNetworks
      summary: List networks, newest first
      parameters:
        - name: q
          in: query
          description: Text that the name contains, in any letter case.
          schema: { type: string, maxLength: 255 }
        - $ref: "#/components/parameters/pageLimit"
        - $ref: "#/components/parameters/after"
      responses:
        "200":
          description: A page of uploads and results.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/NetworkPage" }
        "400": { $ref: "#/components/responses/BadRequest" }
        default: { $ref: "#/components/responses/Problem" }

  /v1/networks/{id}:
    parameters:
      - $ref: "#/components/parameters/id"
    get:
      tags: [Networks]
      operationId: getNetwork
      summary: Describe a network
      responses:
        "200":
          description: The network.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Network" }
        "404": { $ref: "#/components/responses/NotFound" }
        default: { $ref: "#/components/responses/Problem" }
    delete:
      tags: [Networks]
      operationId: deleteNetwork
      summary: Delete a network
      responses:
        "204": { description: It is gone. }
        "404": { $ref: "#/components/responses/NotFound" }
        "409": { $ref: "#/components/responses/Conflict" }
        default: { $ref: "#/components/responses/Problem" }

  /v1/networks/{id}/matrix:
    parameters:
      - $ref: "#/components/parameters/id"
    get:
      tags: [Networks]
      operationId: downloadMatrix
      summary: Download the values
      parameters:
        - $ref: "#/components/parameters/matrixFormat"
        - $ref: "#/components/parameters/rows"
        - $ref: "#/components/parameters/columns"
      responses:
        "200": { $ref: "#/components/responses/Matrix" }
        "304": { $ref: "#/components/responses/NotModified" }
        "400": { $ref: "#/components/responses/BadRequest" }
        "404": { $ref: "#/components/responses/NotFound" }
        "413": { $ref: "#/components/responses/TooLarge" }
        default: { $ref: "#/components/responses/Problem" }

  /v1/networks/{id}/edges:
    parameters:
      - $ref: "#/components/parameters/id"
    get:
      tags: [Views]
      operationId: listEdges
      summary: The strongest edges
      description: >
        No self-loops. Where the network or its job's input is symmetric, a pair comes once, with the mean of its two
        directions. Ties go by row, then by column.
      parameters:
        - $ref: "#/components/parameters/edgeLimit"
        - $ref: "#/components/parameters/node"
        - $ref: "#/components/parameters/edgeRows"
        - $ref: "#/components/parameters/perNode"
        - $ref: "#/components/parameters/min"
        - $ref: "#/components/parameters/new"
        - $ref: "#/components/parameters/ids"
        - name: format
          in: query
          schema: { type: string, enum: [json, csv, cytoscape, graphml], default: json }
      responses:
        "200":
          description: The edges, strongest first.
          headers:
            ETag: { $ref: "#/components/headers/ETag" }
          content:
            application/json:
              schema:
                oneOf:
                  - type: array
                    items: { $ref: "#/components/schemas/Edge" }
                  - $ref: "#/components/schemas/Cytoscape"
            text/csv:
              schema: { type: string }
            application/graphml+xml:
              schema: { type: string }
        "304": { $ref: "#/components/responses/NotModified" }
        "400": { $ref: "#/components/responses/BadRequest" }
        "404": { $ref: "#/components/responses/NotFound" }
        "413": { $ref: "#/components/responses/TooLarge" }
        "422": { $ref: "#/components/responses/Unprocessable" }
        default: { $ref: "#/components/responses/Problem" }

  /v1/networks/{id}/nodes:
    parameters:
      - $ref: "#/components/parameters/id"
    get:
      tags: [Views]
      operationId: listNodes
      summary: The nodes
      description: Given the options of `edges`, just the ends of those edges.
      parameters:
        - name: q
          in: query
          description: Text to find in the names, in any case; best matches first. `limit` alone then counts these nodes.
          schema: { type: string }
        - $ref: "#/components/parameters/edgeLimit"
        - $ref: "#/components/parameters/node"
        - $ref: "#/components/parameters/edgeRows"
        - $ref: "#/components/parameters/perNode"
        - $ref: "#/components/parameters/min"
        - $ref: "#/components/parameters/new"
        - $ref: "#/components/parameters/ids"
        - $ref: "#/components/parameters/order"
      responses:
        "200":
          description: The nodes.
          headers:
            ETag: { $ref: "#/components/headers/ETag" }
          content:
            application/json:
              schema:
                type: array
                items: { $ref: "#/components/schemas/Node" }
        "304": { $ref: "#/components/responses/NotModified" }
        "400": { $ref: "#/components/responses/BadRequest" }
        "404": { $ref: "#/components/responses/NotFound" }
        "413": { $ref: "#/components/responses/TooLarge" }
        "422": { $ref: "#/components/responses/Unprocessable" }
        default: { $ref: "#/components/responses/Problem" }

  /v1/networks/{id}/heatmap.png:
    parameters:
      - $ref: "#/components/parameters/id"
    get:
      tags: [Views]
      operationId: drawHeatMap
      summary: A heat map
      description: >
        A pixel shows the largest magnitude among its cells. With `order=cluster`, `rows` and `columns` count places in
        that order.
      parameters:
        - name: size
          in: query
          description: Pixels along the longer side.
          schema: { type: integer, minimum: 1, maximum: 2048, default: 512 }
        - $ref: "#/components/parameters/rows"
        - $ref: "#/components/parameters/columns"
        - name: scale
          in: query
          schema: { type: string, enum: [linear, log], default: linear }
        - $ref: "#/components/parameters/order"
      responses:
        "200":
          description: The image.
          headers:
            ETag: { $ref: "#/components/headers/ETag" }
            Topola-Range:
              description: The values at the two ends of the palette, as `low,high`.
              required: true
              schema: { type: string }
            Topola-Palette:
              description: Evenly spaced `#rrggbb` colours from `low` to `high`, with commas between.
              required: true
              schema: { type: string }
          content:
            image/png:
              schema: { type: string, format: binary }
        "304": { $ref: "#/components/responses/NotModified" }
        "400": { $ref: "#/components/responses/BadRequest" }
        "404": { $ref: "#/components/responses/NotFound" }
        "413": { $ref: "#/components/responses/TooLarge" }
        default: { $ref: "#/components/responses/Problem" }

  /v1/jobs:
    post:
      tags: [Jobs]
      operationId: submitJob
      summary: Submit a job
      description: >
        What can be known on submitting is refused then. A 202 means that the job is on disk and will be run. A form
        uploads its `file` and submits in one call; its other fields are `method`, the method's parameters and the read
        options, with lists, maps and `steps` written as JSON.
      parameters:
        - $ref: "#/components/parameters/prefer"
        - name: Idempotency-Key
          in: header
          description: The same request under the same key gives the same job, for as long as that job is kept.
          schema: { type: string, maxLength: 255 }
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/JobRequest" }
          multipart/form-data:
            schema:
              type: object
              properties:
                file: { type: string, format: binary }
                method: { type: string, default: nr }
              additionalProperties: { type: string }
      responses:
        "202":
          description: The job.
          headers:
            Location: { $ref: "#/components/headers/Location" }
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Job" }
        "400": { $ref: "#/components/responses/BadRequest" }
        "404": { $ref: "#/components/responses/NotFound" }
        "409": { $ref: "#/components/responses/Conflict" }
        "413": { $ref: "#/components/responses/TooLarge" }
        "422": { $ref: "#/components/responses/Unprocessable" }
        "429": { $ref: "#/components/responses/Busy" }
        default: { $ref: "#/components/responses/Problem" }
    get:
      tags: [Jobs]
      operationId: listJobs
      summary: List jobs, newest first
      parameters:
        - name: status
          in: query
          schema: { $ref: "#/components/schemas/Status" }
        - name: network
          in: query
          description: The job's input, by id or as `@alias`.
          schema: { type: string }
        - name: method
          in: query
          description: The method of any of the job's steps.
          schema: { type: string }
        - name: q
          in: query
          description: Text that the name of the job's input or result contains, in any letter case.
          schema: { type: string, maxLength: 255 }
        - $ref: "#/components/parameters/pageLimit"
        - $ref: "#/components/parameters/after"
      responses:
        "200":
          description: A page of jobs.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/JobPage" }
        "400": { $ref: "#/components/responses/BadRequest" }
        default: { $ref: "#/components/responses/Problem" }

  /v1/jobs/estimate:
    post:
      tags: [Jobs]
      operationId: estimateJob
      summary: Estimate a job's memory and time, and run nothing
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/JobRequest" }
      responses:
        "200":
          description: The estimate.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Estimate" }
        "400": { $ref: "#/components/responses/BadRequest" }
        "404": { $ref: "#/components/responses/NotFound" }
        "422": { $ref: "#/components/responses/Unprocessable" }
        default: { $ref: "#/components/responses/Problem" }

  /v1/jobs/{id}:
    parameters:
      - $ref: "#/components/parameters/id"
    get:
      tags: [Jobs]
      operationId: getJob
      summary: Poll a job
      parameters:
        - $ref: "#/components/parameters/prefer"
      responses:
        "200": { $ref: "#/components/responses/Job" }
        "404": { $ref: "#/components/responses/NotFound" }
        default: { $ref: "#/components/responses/Problem" }
    delete:
      tags: [Jobs]
      operationId: deleteJob
      summary: Delete a job and its result
      description: An unfinished job is cancelled first. The job's input stays.
      responses:
        "204": { description: It is gone. }
        "404": { $ref: "#/components/responses/NotFound" }
        "409": { $ref: "#/components/responses/Conflict" }
        default: { $ref: "#/components/responses/Problem" }

  /v1/jobs/{id}/result:
    parameters:
      - $ref: "#/components/parameters/id"
    get:
      tags: [Jobs]
      operationId: downloadResult
      summary: Download the result's values
      parameters:
        - $ref: "#/components/parameters/prefer"
        - $ref: "#/components/parameters/matrixFormat"
        - $ref: "#/components/parameters/rows"
        - $ref: "#/components/parameters/columns"
      responses:
        "200": { $ref: "#/components/responses/Matrix" }
        "304": { $ref: "#/components/responses/NotModified" }
        "400": { $ref: "#/components/responses/BadRequest" }
        "404": { $ref: "#/components/responses/NotFound" }
        "409": { $ref: "#/components/responses/Conflict" }
        "413": { $ref: "#/components/responses/TooLarge" }
        default: { $ref: "#/components/responses/Problem" }

  /v1/jobs/{id}/report:
    parameters:
      - $ref: "#/components/parameters/id"
    get:
      tags: [Jobs]
      operationId: downloadReport
      summary: Download the report, or its table
      parameters:
        - $ref: "#/components/parameters/prefer"
        - name: format
          in: query
          description: "`csv` gives the report's table, such as each node with its cluster."
          schema: { type: string, enum: [json, csv], default: json }
      responses:
        "200":
          description: The report of the last step.
          content:
            application/json:
              schema: { type: object, additionalProperties: true }
            text/csv:
              schema: { type: string }
        "400": { $ref: "#/components/responses/BadRequest" }
        "404": { $ref: "#/components/responses/NotFound" }
        "409": { $ref: "#/components/responses/Conflict" }
        default: { $ref: "#/components/responses/Problem" }

  /v1/jobs/{id}/cancel:
    parameters:
      - $ref: "#/components/parameters/id"
    post:
      tags: [Jobs]
      operationId: cancelJob
      summary: Cancel a job
      description: The work stops and its memory is freed. A job that has already ended stays as it is.
      responses:
        "200": { $ref: "#/components/responses/Job" }
        "404": { $ref: "#/components/responses/NotFound" }
        default: { $ref: "#/components/responses/Problem" }

  /v1/methods:
    get:
      tags: [Jobs]
      operationId: listMethods
      summary: List the methods and their parameters
      responses:
        "200":
          description: Every method.
          content:
            application/json:
              schema:
                type: array
                items: { $ref: "#/components/schemas/Method" }
        default: { $ref: "#/components/responses/Problem" }

components:
  securitySchemes:
    bearer:
      type: http
      scheme: bearer
      description: A key or an OIDC token, where the service is set up to need one.

  headers:
    Location:
      description: The path of what was made.
      required: true
      schema: { type: string }
    ETag:
      description: Send it back as `If-None-Match` to get a 304.
      required: true
      schema: { type: string }

  parameters:
    id:
      name: id
      in: path
      required: true
      schema: { type: string }
    pageLimit:
      name: limit
      in: query
      schema: { type: integer, minimum: 1, maximum: 1000, default: 100 }
    after:
      name: after
      in: query
      description: The id that ended the page before. A page's `next` has it filled in.
      schema: { type: string }
    prefer:
      name: Prefer
      in: header
      description: "`wait=N` holds the answer until the job ends or N seconds, at most 60, pass."
      schema: { type: string }
      example: wait=60
    matrixFormat:
      name: format
      in: query
      description: Without it, `Accept` decides, and then CSV is the default.
      schema: { type: string, enum: [csv, tsv, json, npy, mtx, mat] }
    rows:
      name: rows
      in: query
      description: A window such as `0:100`, 0-based, the end excluded. Either end may be left out.
      schema: { type: string, pattern: '^\d*:\d*$' }
    columns:
      name: columns
      in: query
      description: As `rows`.
      schema: { type: string, pattern: '^\d*:\d*$' }
    edgeLimit:
      name: limit
      in: query
      description: The most edges to take.
      schema: { type: integer, minimum: 1, maximum: 1000000, default: 100 }
    node:
      name: node
      in: query
      description: Only this node's edges, outgoing and incoming.
      schema: { type: string }
    edgeRows:
      name: rows
      in: query
      description: >
        Only the edges that start in these rows, such as `0:50000`. An undirected edge is then listed from each of its ends
        in the range, and `perNode` counts for the source alone. Not with `node`.
      schema: { type: string, pattern: '^\d*:\d*$' }
    perNode:
      name: perNode
      in: query
      description: Only edges among the so many strongest of their source, or of either end if undirected.
      schema: { type: integer, minimum: 1, maximum: 1000 }
    min:
      name: min
      in: query
      description: The lowest weight to take.
      schema: { type: number }
    new:
      name: new
      in: query
      description: On a result, only pairs that the job's input lacks. 422 once the input is deleted.
      schema: { type: boolean, default: false }
    ids:
      name: ids
      in: query
      description: "`unique` writes `row:3` and `column:3` in a two-mode network whose rows and columns share names."
      schema: { type: string, enum: [names, unique], default: names }
    order:
      name: order
      in: query
      description: "`cluster` puts communities together. A result over its input's nodes takes the input's order."
      schema: { type: string, enum: [input, cluster], default: input }

  responses:
    Job:
      description: The job.
      content:
        application/json:
          schema: { $ref: "#/components/schemas/Job" }
    Matrix:
      description: The values, streamed. In a `.mat` file they are the variable `Matrix`.
      headers:
        ETag: { $ref: "#/components/headers/ETag" }
      content:
        text/csv:
          schema: { type: string }
        text/tab-separated-values:
          schema: { type: string }
        application/json:
          schema: { $ref: "#/components/schemas/Matrix" }
        application/x-npy:
          schema: { type: string, format: binary }
        text/x-matrix-market:
          schema: { type: string }
        application/x-matlab-data:
          schema: { type: string, format: binary }
    NotModified:
      description: The client's copy still holds.
    BadRequest:
      description: A parameter is bad or unknown.
      content: &problem
        application/problem+json:
          schema: { $ref: "#/components/schemas/Problem" }
    NotFound:
      description: It does not exist, or is someone else's.
      content: *problem
    Conflict:
      description: An unfinished job needs the network, the job has no result, or the key was used for another request.
      content: *problem
    TooLarge:
      description: The input, the job or the answer is past a limit. The detail gives the limit and the alternative.
      content: *problem
    Unprocessable:
      description: The file cannot be read, or the method cannot take the matrix.
      content: *problem
    Busy:
      description: The queue is full, memory is short, or the caller is past a rate limit.
      headers:
        Retry-After:
          description: Seconds to wait.
          required: true
          schema: { type: integer }
      content: *problem
    Problem:
      description: >
        400 for an unknown parameter, 401 without a valid key, 403 for a foreign Host or Origin, 406 when `Accept` names
        no format of a download, 429 past a rate limit, 500 for a damaged stored object, 503 while the database or the
        store is unavailable or full.
      content: *problem

  schemas:
    Network:
      type: object
      required: [id, name, rows, columns, symmetric, twoMode, labelled, format, storage, storedBytes, warnings, createdAt, expiresAt]
      properties:
        id: { type: string }
        name: { type: string }
        rows: { type: integer }
        columns: { type: integer }
        nonzeros: { type: integer, format: int64, description: Counts both triangles. Absent on a factored result. }
        sum: { type: number, description: Absent on a factored result. }
        symmetric: { type: boolean, description: To 1e-10 of the largest entry. }
        twoMode:
          type: boolean
          description: >
            Whether rows and columns are different kinds of node, such as users and items, even if the matrix is square
            and they share labels. Chosen rows (`nodes`) of a one-mode network are not two-mode.
        labelled: { type: boolean }
        format: { type: string, description: "What the upload was read as, or `result`." }
        storage: { type: string, enum: [dense, sparse, factored] }
        storedBytes: { type: integer, format: int64 }
        warnings:
          type: array
          description: Each guess and repair made in reading.
          items: { type: string }
        job: { type: string, description: "Of a result: the job that made it." }
        input: { type: string, description: "Of a result: that job's input." }
        createdAt: { type: string, format: date-time }
        expiresAt: { type: string, format: date-time, nullable: true, description: Null when retention is off. }

    NetworkPage:
      type: object
      required: [items, next]
      properties:
        items:
          type: array
          items: { $ref: "#/components/schemas/Network" }
        next: { $ref: "#/components/schemas/Next" }

    JobPage:
      type: object
      required: [items, next]
      properties:
        items:
          type: array
          items: { $ref: "#/components/schemas/Job" }
        next: { $ref: "#/components/schemas/Next" }

    Next:
      type: string
      nullable: true
      description: The path and query of the next page; null on the last.

    Matrix:
      type: object
      required: [rowLabels, columnLabels, values]
      properties:
        rowLabels: { $ref: "#/components/schemas/Labels" }
        columnLabels: { $ref: "#/components/schemas/Labels" }
        twoMode:
          type: boolean
          description: Present and true if the network is two-mode and its labels do not show that. An upload reads it.
        values:
          type: array
          items:
            type: array
            items: { type: number }

    Labels:
      type: array
      nullable: true
      description: Null when the axis has no labels.
      items: { type: string }

    Edge:
      type: object
      required: [id, source, target, weight]
      properties:
        id: { type: string }
        source: { type: string }
        target: { type: string }
        weight: { type: number }
        original: { type: number, description: "On a result: the pair's weight in the job's input, while that exists." }
        mainstat: { type: number, description: "The weight, under the name that Grafana shows." }

    Node:
      type: object
      required: [id, title, index, strength]
      properties:
        id: { type: string }
        title: { type: string }
        side: { type: string, enum: [row, column], description: In a two-mode network. }
        index: { type: integer, description: The node's 0-based row or column. }
        degree: { type: integer, description: Absent where a factored network has too many edges to count. }
        strength: { type: number }
        mainstat: { type: number, description: "The strength, under the name that Grafana shows." }

    Cytoscape:
      type: object
      description: What Cytoscape.js takes.
      required: [elements]
      additionalProperties: true
      properties:
        elements: { type: object, additionalProperties: true }

    Step:
      type: object
      properties:
        method: { type: string, default: nr, description: Letter case is free. }
        parameters: { $ref: "#/components/schemas/Parameters" }

    Parameters:
      type: object
      description: As `/v1/methods` declares them.
      additionalProperties: true

    JobRequest:
      type: object
      description: Either `method` with `parameters`, or `steps`. A candidate that `link-evaluation` reports may be sent as it stands.
      required: [network]
      properties:
        network: { type: string }
        method: { type: string, default: nr }
        parameters: { $ref: "#/components/schemas/Parameters" }
        steps:
          type: array
          description: An empty list counts as absent.
          maxItems: 16
          items: { $ref: "#/components/schemas/Step" }
        keep: { type: boolean, description: Whether a job that ends in a report also stores the matrix before it as `result`. }
        engine: { $ref: "#/components/schemas/Engine" }
      example: { network: the id of an upload, method: trwr, parameters: { lambda: auto, alpha: 0.1 } }

    Engine:
      type: string
      description: Where the job is computed. The default is `local`.
      enum: [local, spark]

    Status:
      type: string
      enum: [queued, running, succeeded, failed, cancelled]

    Job:
      type: object
      required:
        [id, network, status, steps, progress, attempts, result, report, warnings, error, timings, estimatedBytes,
         peakBytes, backend, createdAt, startedAt, finishedAt, expiresAt]
      properties:
        id: { type: string }
        network: { type: string }
        status: { $ref: "#/components/schemas/Status" }
        steps:
          type: array
          description: With defaults filled in and, once the job has succeeded, each `auto` resolved.
          items: { $ref: "#/components/schemas/Step" }
        keep: { type: boolean }
        engine: { $ref: "#/components/schemas/Engine" }
        progress:
          type: object
          required: [stage, fraction]
          properties:
            stage: { type: string, description: For people to read. }
            fraction: { type: number, minimum: 0, maximum: 1 }
        attempts: { type: integer, description: How often the job has started. }
        result: { type: string, nullable: true, description: The id of the resulting network. }
        report: { type: object, additionalProperties: true, description: The last step's. }
        warnings:
          type: array
          items: { type: string }
        error:
          type: object
          nullable: true
          required: [code, status, detail]
          properties:
            code: { type: string }
            status: { type: integer, description: What the same cause would get as an answer. }
            detail: { type: string }
        timings:
          type: object
          description: 0 until the job has ended.
          required: [queueMs, loadMs, computeMs, storeMs]
          properties:
            queueMs: { type: integer, format: int64 }
            loadMs: { type: integer, format: int64 }
            computeMs:
              type: integer
              format: int64
              description: From the loaded input to the finished result in memory, the choice of λ included.
            storeMs: { type: integer, format: int64 }
        estimatedBytes: { type: integer, format: int64, description: What is reserved from the memory budget. }
        peakBytes: { type: integer, format: int64, description: The most that the job held at once. }
        backend: { type: string, nullable: true, description: "`openblas` or `ejml`, once the job has started." }
        createdAt: { type: string, format: date-time }
        startedAt: { type: string, format: date-time, nullable: true }
        finishedAt: { type: string, format: date-time, nullable: true }
        expiresAt: { type: string, format: date-time, nullable: true }

    Estimate:
      type: object
      required: [peakBytes, seconds, fits, budgetBytes]
      properties:
        peakBytes: { type: integer, format: int64 }
        seconds: { type: number, description: "A rough guide, for an idle service." }
        fits: { type: boolean, description: Whether both the memory budget and the Java heap can hold the job. }
        budgetBytes: { type: integer, format: int64 }
        heapBytes:
          type: integer
          format: int64
          description: What the job needs of the Java heap, for sparse matrices and labels.
        heapBudgetBytes: { type: integer, format: int64, description: The most of the heap that a job may need. }
        advice: { type: string, description: "When it does not fit: what to use instead." }

    Method:
      type: object
      required: [name, description, gives, parameters]
      properties:
        name: { type: string }
        description: { type: string }
        gives: { type: string, enum: [matrix, report] }
        parameters:
          type: array
          items: { $ref: "#/components/schemas/Parameter" }

    Parameter:
      type: object
      required: [name, type, description, required]
      properties:
        name: { type: string }
        type:
          type: string
          description: >
            `number`, `integer`, `integers`, `boolean`, `choice`, `node`, `nodes`, `network` (an id), `classes` or
            `candidates`.
        description: { type: string }
        required: { type: boolean }
        default:
          description: "`auto` when the method chooses."
          anyOf: [{ type: string }, { type: number }, { type: boolean }, { type: array, items: {} }]
        minimum: { type: number }
        exclusiveMinimum: { type: number }
        maximum: { type: number }
        exclusiveMaximum: { type: number }
        maxItems: { type: integer }
        choices:
          type: array
          items: { type: string }

    Problem:
      type: object
      required: [type, title, status, code, detail, instance]
      properties:
        type: { type: string }
        title: { type: string }
        status: { type: integer }
        code: { type: string, description: "Stable, such as `queue-full`." }
        detail: { type: string, description: The cause and the remedy. }
        instance: { type: string }
        line: { type: integer, format: int64, description: "Where a file went wrong, counted from 1." }
        column: { type: integer }
        jobStatus: { $ref: "#/components/schemas/Status" }
        peakBytes: { type: integer, format: int64, description: What a job past the budget needs. }
        budgetBytes: { type: integer, format: int64 }
        heapBytes: { type: integer, format: int64 }
        heapBudgetBytes: { type: integer, format: int64 }
