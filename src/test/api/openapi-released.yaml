openapi: 3.0.3
info:
  title: TopoLa
  version: 1.1.0
  description: |
    Network enhancement as a service. A **network** is an immutable matrix with optional labels. A **job** runs methods
    on a network, and its result is again a network, so every view serves inputs and results alike.

    Errors are RFC 9457 problems with a stable `code`. Answers may gain members, and `code` may gain values.

    `x-default` is what the service assumes when a value is absent. It is used in place of `default` where sending that
    value can change the answer, because generated clients send a `default` unasked.
    `x-additionalProperties` stands for `additionalProperties` where generators or validators mishandle that keyword.
servers:
  - url: /
security:
  - {}
  - bearer: []
tags:
  - name: Networks
  - name: Views
  - name: Jobs
  - name: Aliases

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
            enum: [table, edges, csv, tsv, mtx, mat, octave, npy, npz, h5ad, cool, hdf5, xlsx, pajek, graphml, gml, sif, json,
                   parquet, xgmml, cx, loom, 10x, hicexplorer, hicpro]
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
        - name: source
          in: query
          description: The column of each edge's source, by name or by number from 1.
          schema: { type: string }
        - name: target
          in: query
          description: The column of each edge's target, by name or by number from 1.
          schema: { type: string }
        - name: encoding
          in: query
          description: The text's character set, such as `gbk` or `windows-1251`.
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
              x-additionalProperties: { type: string }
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
        - $ref: "#/components/parameters/known"
        - $ref: "#/components/parameters/ids"
        - name: order
          in: query
          description: "`asc` lists the weakest first. `limit` and `perNode` then keep the weakest."
          schema: { type: string, enum: [desc, asc], default: desc }
        - name: format
          in: query
          description: "`bg2` is for `cooler load -f bg2`, and needs labels such as `chr1:0-5000`."
          schema: { type: string, enum: [json, csv, cytoscape, graphml, parquet, bg2], default: json }
      responses:
        "200":
          description: The edges, in the order asked for.
          headers:
            ETag: { $ref: "#/components/headers/ETag" }
            Topola-Truncated: { $ref: "#/components/headers/Truncated" }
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
            application/vnd.apache.parquet:
              schema: { type: string, format: binary }
            text/tab-separated-values:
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
        - name: limit
          in: query
          description: As for `edges`. Without it and without a filter, or with `all` alone, every node is listed.
          schema: { type: integer, minimum: 1, maximum: 1000000, x-default: 100 }
        - $ref: "#/components/parameters/node"
        - $ref: "#/components/parameters/edgeRows"
        - $ref: "#/components/parameters/perNode"
        - $ref: "#/components/parameters/min"
        - $ref: "#/components/parameters/new"
        - $ref: "#/components/parameters/known"
        - $ref: "#/components/parameters/ids"
        - name: order
          in: query
          description: "`cluster` puts communities together. `desc` and `asc` are as for `edges`, and keep the input's order."
          schema: { type: string, enum: [input, cluster, desc, asc], default: input }
        - name: format
          in: query
          schema: { type: string, enum: [json, csv], default: json }
      responses:
        "200":
          description: The nodes.
          headers:
            ETag: { $ref: "#/components/headers/ETag" }
            Topola-Truncated: { $ref: "#/components/headers/Truncated" }
          content:
            application/json:
              schema:
                type: array
                items: { $ref: "#/components/schemas/Node" }
            text/csv:
              schema: { type: string }
        "304": { $ref: "#/components/responses/NotModified" }
        "400": { $ref: "#/components/responses/BadRequest" }
        "404": { $ref: "#/components/responses/NotFound" }
        "413": { $ref: "#/components/responses/TooLarge" }
        "422": { $ref: "#/components/responses/Unprocessable" }
        default: { $ref: "#/components/responses/Problem" }

  /v1/networks/{id}/lookup:
    parameters:
      - $ref: "#/components/parameters/id"
    post:
      tags: [Views]
      operationId: lookUpPairs
      summary: The weights of given pairs
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: array
              maxItems: 100000
              items: { $ref: "#/components/schemas/Pair" }
      responses:
        "200":
          description: The same pairs in the same order, each with its weight.
          content:
            application/json:
              schema:
                type: array
                items: { $ref: "#/components/schemas/PairWeight" }
        "400": { $ref: "#/components/responses/BadRequest" }
        "404": { $ref: "#/components/responses/NotFound" }
        "413": { $ref: "#/components/responses/TooLarge" }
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
            schema: { $ref: "#/components/schemas/JobForm" }
          # OpenAPI Generator imports the form's class, but writes it only if another media type uses it too.
          multipart/form-data; charset=utf-8:
            schema: { $ref: "#/components/schemas/JobForm" }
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
        "413": { $ref: "#/components/responses/TooLarge" }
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
              schema: { $ref: "#/components/schemas/Report" }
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

  /v1/aliases:
    get:
      tags: [Aliases]
      operationId: listAliases
      summary: List your aliases, by name
      parameters:
        - $ref: "#/components/parameters/pageLimit"
        - $ref: "#/components/parameters/after"
      responses:
        "200":
          description: A page of aliases.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/AliasPage" }
        "400": { $ref: "#/components/responses/BadRequest" }
        default: { $ref: "#/components/responses/Problem" }

  /v1/aliases/{name}:
    parameters:
      - name: name
        in: path
        required: true
        schema: { type: string, pattern: '^[A-Za-z0-9][A-Za-z0-9._-]{0,99}$' }
    put:
      tags: [Aliases]
      operationId: putAlias
      summary: Make or move an alias
      description: >
        `@name` then stands wherever a network's id does. The network cannot be deleted, and neither it nor its input
        expires.
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/AliasRequest" }
      responses:
        "200": { $ref: "#/components/responses/Alias" }
        "400": { $ref: "#/components/responses/BadRequest" }
        "404": { $ref: "#/components/responses/NotFound" }
        "413": { $ref: "#/components/responses/TooLarge" }
        default: { $ref: "#/components/responses/Problem" }
    get:
      tags: [Aliases]
      operationId: getAlias
      summary: See which network an alias names
      responses:
        "200": { $ref: "#/components/responses/Alias" }
        "404": { $ref: "#/components/responses/NotFound" }
        default: { $ref: "#/components/responses/Problem" }
    delete:
      tags: [Aliases]
      operationId: deleteAlias
      summary: Delete an alias, but not its network
      responses:
        "204": { description: It is gone. }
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
    Truncated:
      description: "`true` if `limit` cut the list short, and absent otherwise."
      schema: { type: boolean }
    ETag:
      description: Send it back as `If-None-Match` to get a 304.
      required: true
      schema: { type: string }

  parameters:
    id:
      name: id
      in: path
      description: In place of a network's id, `@` and the name of an alias will do.
      required: true
      schema: { type: string }
    pageLimit:
      name: limit
      in: query
      schema: { type: integer, minimum: 1, maximum: 1000, default: 100 }
    after:
      name: after
      in: query
      description: The id or name that ended the page before. A page's `next` has it filled in.
      schema: { type: string }
    prefer:
      name: Prefer
      in: header
      description: >
        `wait=N` holds the answer until the job ends or N seconds, at most 60, pass. If too many calls wait already, of
        this owner or in all, the answer comes at once and lacks `Preference-Applied`.
      schema: { type: string }
      example: wait=60
    matrixFormat:
      name: format
      in: query
      description: Without it, `Accept` decides, and then CSV is the default.
      schema: { type: string, enum: [csv, tsv, json, npy, mtx, mat, npz] }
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
      # An integer, because generated clients cannot put a choice of two types in a query.
      description: The most edges to take. The word `all` is taken too, and means every edge.
      schema: { type: integer, minimum: 1, maximum: 1000000, default: 100 }
    node:
      name: node
      in: query
      description: Only this node's edges, outgoing and incoming. It may be repeated, for the edges of several nodes.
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
    known:
      name: known
      in: query
      description: On a result, only pairs that the job's input has, even those scored 0. 422 once the input is deleted.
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
    Alias:
      description: The alias.
      content:
        application/json:
          schema: { $ref: "#/components/schemas/Alias" }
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
        # Generated clients take their return type from the first entry, and only bytes can hold every format.
        application/x-npy:
          schema: { type: string, format: binary }
        text/csv:
          schema: { type: string }
        text/tab-separated-values:
          schema: { type: string }
        application/json:
          schema: { $ref: "#/components/schemas/Matrix" }
        text/x-matrix-market:
          schema: { type: string }
        application/x-npz:
          schema: { type: string, format: binary }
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
      description: An unfinished job or an alias needs the network, the job has no result, or the key was used for another request.
      content: *problem
    TooLarge:
      description: The input, the job or the answer is past a limit. The detail gives the limit and the alternative.
      content: *problem
    Unprocessable:
      description: The file cannot be read, or the method cannot take the matrix.
      content: *problem
    Busy:
      description: The queue is full, memory is short, or the caller is past a limit on calls or on wrong keys.
      headers:
        Retry-After:
          description: Seconds to wait.
          required: true
          schema: { type: integer }
      content: *problem
    Problem:
      description: >
        400 for an unknown parameter, 401 without a valid key, 403 for a foreign Host or Origin, 406 when `Accept` names
        no format of a download, 429 past a limit on calls or wrong keys and while memory is short, 500 for a damaged
        stored object, 503 while the database or the store is unavailable or full.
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
        expiresAt: { type: string, format: date-time, nullable: true, description: Null when retention is off or an alias keeps it. }
        preview: { $ref: "#/components/schemas/Preview" }

    Preview:
      type: object
      description: >
        The first rows of an uploaded file of columns, as they were split. Only the answer to the upload has it, or the
        problem if the file was refused. It shows at most 8 rows, 128 columns and 200 characters of a cell.
      required: [columns, rows]
      properties:
        columns:
          type: array
          description: The name of each column, or an empty string if there is no header.
          items: { type: string }
        rows:
          type: array
          items:
            type: array
            items: { type: string }
        source: { type: integer, description: "The column taken for the sources, counted from 1. Absent if none was." }
        target: { type: integer, description: Likewise for the targets. }
        weight: { type: integer, description: Likewise for the weights. }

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

    Alias:
      type: object
      required: [name, network, updatedAt]
      properties:
        name: { type: string }
        network: { type: string, description: The network's id. }
        updatedAt: { type: string, format: date-time }

    AliasRequest:
      type: object
      required: [network]
      properties:
        network: { type: string, description: "An id, or `@` and another alias, whose present network is taken." }

    AliasPage:
      type: object
      required: [items, next]
      properties:
        items:
          type: array
          items: { $ref: "#/components/schemas/Alias" }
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

    Pair:
      type: object
      required: [source, target]
      properties:
        source: { type: string }
        target: { type: string }

    PairWeight:
      type: object
      required: [source, target, weight]
      properties:
        source: { type: string }
        target: { type: string }
        weight: { type: number, nullable: true }
        reason:
          type: string
          enum: [unknown-node, not-kept, not-computed]
          description: Why the weight is null.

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
        parameters: { $ref: "#/components/schemas/MethodParameters" }

    Steps:
      type: array
      nullable: true
      description: An empty list counts as absent.
      maxItems: 16
      items: { $ref: "#/components/schemas/Step" }

    JobRequest:
      type: object
      description: Either `method` with `parameters`, or `steps`. A candidate that `link-evaluation` reports may be sent as it stands.
      required: [network]
      properties:
        network: { type: string }
        method: { type: string, x-default: nr, description: Not with `steps`. }
        parameters: { $ref: "#/components/schemas/MethodParameters" }
        steps: { $ref: "#/components/schemas/Steps" }
        keep: { type: boolean, description: Whether a job that ends in a report also stores the matrix before it as `result`. }
        engine: { $ref: "#/components/schemas/Engine" }
        alias:
          type: string
          description: The name of an alias that moves to the result, unless it names the result of a job submitted later.
        callback:
          type: string
          description: >
            A URL that is POSTed the job when it ends, at least once, signed as Standard Webhooks specifies. Its host
            must be in `topola.callbacks.allowed-hosts`.
      example: { network: the id of an upload, method: trwr, parameters: { lambda: auto, alpha: 0.1 } }

    Engine:
      type: string
      description: Where the job is computed. The default is `local`.
      enum: [local, spark]

    JobForm:
      type: object
      properties:
        file: { type: string, format: binary }
        method: { type: string, x-default: nr }
      additionalProperties: { type: string }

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
        alias: { type: string, nullable: true }
        callback: { type: string, nullable: true }
        progress:
          type: object
          required: [stage, fraction]
          properties:
            stage: { type: string, description: For people to read. }
            fraction: { type: number, minimum: 0, maximum: 1 }
        attempts: { type: integer, description: How often the job has started. }
        result: { type: string, nullable: true, description: The id of the resulting network. }
        report: { $ref: "#/components/schemas/Report" }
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
        executorBytes: { type: integer, format: int64, description: "On Spark: what the job needs in each executor." }
        executorBudgetBytes: { type: integer, format: int64, description: "On Spark: the most that it may need there." }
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
        options:
          type: array
          description: "Of `ambiguous-file`: sets of read options, each of which selects one reading."
          items:
            type: object
            additionalProperties: { type: string }
        variables:
          type: array
          description: "Of `ambiguous-file`: the matrices that the file holds."
          items: { type: string }
        preview: { $ref: "#/components/schemas/Preview" }
        jobStatus: { $ref: "#/components/schemas/Status" }
        peakBytes: { type: integer, format: int64, description: What a job past the budget needs. }
        budgetBytes: { type: integer, format: int64 }
        heapBytes: { type: integer, format: int64 }
        heapBudgetBytes: { type: integer, format: int64 }
        executorBytes: { type: integer, format: int64 }
        executorBudgetBytes: { type: integer, format: int64 }

    # The rest is written from the methods' declarations, by: mvn test -Dtest=MethodSchemasTest -Dapi.accept
    MethodParameters:
      type: object
      description: A method takes only the members that name it. Null counts as absent.
      x-additionalProperties: true
      properties:
        algorithm:
          description: '`clusters`: `louvain` and `leiden` choose the number of clusters; `spectral` needs `count`.
            (one of [louvain, leiden, spectral]; default louvain)'
          type: string
        alpha:
          description: |-
            `trwr`, `rwr`, `cnrwr`: The chance that the walk goes on at each step. A larger α looks further. (at least 0; below 1; default 0.1)

            `diffuse`: The chance that the walk goes on. Higher reaches further from the seeds. (at least 0; at most 0.99; default 0.5)
          type: number
          format: double
        at:
          description: '`retrieval`: The numbers of neighbours at which to report accuracy and recall. (at least 1;
            default [1, 2, 4, 8])'
          type: array
          nullable: true
          items:
            type: integer
            format: int64
        beta:
          description: '`nd`: The largest eigenvalue of the direct network. Higher takes more away as indirect. (at
            least 0.000001; at most 1; default 0.5)'
          type: number
          format: double
        by:
          description: '`link-evaluation`: The figure that chooses `best`: `aupr` for one list of links, `recall` for
            a list for each node. (one of [aupr, recall]; default aupr)'
          type: string
        candidates:
          description: '`link-evaluation`: The predictors to compare, each {method, parameters} or {steps}. A list as
            the value of lambda, lambdaQuantile, rank, alpha or score expands into a grid. By default, a set that suits
            the network''s shape and size. (default auto)'
        center:
          description: '`complete`: Whether to remove the mean of the known entries first, and restore it after. (default
            true)'
          type: boolean
        classes:
          description: |-
            `clusters`: Known classes, to report `nmi` and `ari`. A list in node order, or a map from label to class.

            `retrieval`: The known class of each node. A list in node order, or a map from label to class. (required)
        columnFeatures:
          description: '`complete`: A table with one row of features for each column of the input.'
          type: string
        count:
          description: |-
            `simlr`: The number of clusters to expect. (at least 1; required)

            `clusters`: For `spectral`: the number of clusters. (at least 1)

            `spectrum`: How many of the largest singular values to report; `auto` is all, or 32 of a large network. (at least 1; default auto)
          anyOf:
          - type: integer
            format: int64
          - type: string
        diffusion:
          description: '`ne`: How far weight spreads; 0 is a single step. (at least 0; below 1; default 0.9)'
          type: number
          format: double
        edges:
          description: '`prune`: How many edges to keep. `auto` is as many as the job''s input has, so set it when `prune`
            is the only step. (at least 0; default auto)'
          anyOf:
          - type: integer
            format: int64
          - type: string
        enhance:
          description: '`simlr`: Steps to run on the first similarity, such as `nr` or `ne`. Each is {method, parameters}
            or a method''s name.'
        evidence:
          description: '`predict`, `explain-predict`: `global` uses walks of every length, and dense matrices. `local`
            looks only near each node, and takes a network of any size. `auto` is `local` for a large network with `top`
            or `pairs`. (one of [global, local]; default auto)'
          type: string
        folds:
          description: '`link-evaluation`: How many parts the pairs are split into. Each candidate runs once for each
            part. (at least 2; at most 100; default 10)'
          type: integer
          format: int64
        iterations:
          description: |-
            `complete`: The most iterations to run. (at least 1; at most 100000; default 500)

            `layout`: Steps of gradient descent. (at least 1; at most 100000; default 500)
          type: integer
          format: int64
        k:
          description: '`link-evaluation`: The length of each node''s list, for `recall` and `ndcg`. (at least 1; at
            most 1000; default 20)'
          type: integer
          format: int64
        keys:
          description: '`contrastive-loss`: Embeddings of another view of the same samples, in as many dimensions. (required)'
          type: string
        lambda:
          description: |-
            `nr`, `fastnr`, `trwr`, `distance`, `spectrum`, `explain`: Singular values below √λ are damped, so a larger λ removes more. `auto` chooses it from the network. (above 0; default auto)

            `localnr`: The ridge penalty. `auto` is four times the mean squared singular value. (above 0; default auto)

            `distillation-loss`: The λ of the TopoLa distance, for student and teacher alike. (above 0; default 1000)

            `contrastive-loss`: The λ of the TopoLa distance. (above 0; default 200)
          anyOf:
          - type: number
            format: double
          - type: string
        lambdaQuantile:
          description: '`nr`, `fastnr`, `trwr`, `distance`, `spectrum`, `explain`: Instead of `lambda`: sets λ to σ²
            at this share of the way from the largest singular value to the smallest. (at least 0; at most 1)'
          type: number
          format: double
        limit:
          description: |-
            `diffuse`: How many nodes the report lists. The result scores them all. (at least 1; at most 10000; default 50)

            `explain`: How many of the score's largest terms to list. (at least 1; at most 10000; default 10)
          type: integer
          format: int64
        mask:
          description: '`complete`: A network whose non-zeros mark the known entries. Without it, zeros are unknown.'
          type: string
        min:
          description: '`prune`: No edge weaker than this is kept. (at least 0)'
          type: number
          format: double
        neighbors:
          description: |-
            `localnr`: How many of the most similar rows each row is rebuilt from. (at least 1; default 128)

            `ne`: How many of its strongest entries each node keeps; `auto` is a tenth of the nodes, at most 20. (at least 1; default auto)

            `affinity`: How many nearest samples make a neighbourhood. (at least 1; default 20)
          anyOf:
          - type: integer
            format: int64
          - type: string
        nodes:
          description: '`nr`, `fastnr`, `localnr`, `trwr`, `rwr`, `cnrwr`, `distance`, `predict`, `baseline`, `hyperlink`,
            `affinity`: Compute only these nodes'' rows, in this order. Most methods then need no full matrix, and work
            on the largest networks.'
          type: array
          nullable: true
          items:
            type: string
        normalize:
          description: |-
            `nr`, `fastnr`, `trwr`, `distance`: First divides each weight by the degrees of its two ends to this power, which keeps hubs from dominating. (at least 0; at most 0.5; default 0)

            `localnr`: First divides each weight by the degrees of its two ends to this power, which keeps hubs from dominating. (at least 0; at most 0.5; default 0.25)
          type: number
          format: double
        nuclear:
          description: '`complete`: The penalty on rank, in the unit of the entries. Higher is smoother. (at least 0;
            default 10)'
          type: number
          format: double
        order:
          description: '`ne`: A higher order damps weak structure more. 2 is the fastest. (above 0; default 2)'
          type: number
          format: double
        pairs:
          description: '`nr`, `fastnr`, `localnr`, `trwr`, `rwr`, `cnrwr`, `distance`, `predict`, `baseline`, `hyperlink`,
            `affinity`: Keep only the pairs that are edges of this network. The result is then sparse.'
          type: string
        perNode:
          description: '`prune`: Each node keeps this many of its strongest edges. They count among `edges`. (at least
            0; default 1)'
          type: integer
          format: int64
        perplexity:
          description: '`layout`: About how many neighbours each point keeps close; at most a third of the others. (at
            least 1; default 30)'
          type: number
          format: double
        powerIterations:
          description: '`fastnr`: Each takes two more passes over the network, and sharpens the approximation at a given
            rank. (at least 0; at most 100; default 1)'
          type: integer
          format: int64
        rank:
          description: '`fastnr`: The most singular values to keep. `auto` is 512, or all of a smaller network''s. (at
            least 1; default auto)'
          anyOf:
          - type: integer
            format: int64
          - type: string
        resolution:
          description: '`clusters`: For `louvain` and `leiden`: higher gives more and smaller clusters. (above 0; default
            1)'
          type: number
          format: double
        rowFeatures:
          description: '`complete`: A table with one row of features for each row of the input.'
          type: string
        sample:
          description: '`link-evaluation`: The most nodes that each fold is measured on. `auto` is all of them, unless
            the network is large. (at least 1; default auto)'
          anyOf:
          - type: integer
            format: int64
          - type: string
        score:
          description: '`baseline`: Common neighbours, Adamic-Adar, resource allocation, paths of three steps, or the
            product of the degrees. `auto` is `ra`, or `l3` on a two-mode network. (one of [cn, aa, ra, l3, pa]; default
            auto)'
          type: string
        seed:
          description: '`fastnr`, `predict`, `explain-predict`, `hyperlink`, `link-evaluation`, `clusters`, `layout`:
            The same input, parameters and seed give the same result. (default 0)'
          type: integer
          format: int64
        seeds:
          description: '`diffuse`: The nodes to start from: a list of names, or a map from name to weight. (required)'
        sigma:
          description: '`affinity`: The kernel''s width, in units of the two samples'' neighbourhoods. (above 0; default
            0.5)'
          type: number
          format: double
        source:
          description: '`explain-predict`, `explain`: The row node. (required)'
          type: string
        sparsity:
          description: '`complete`: The penalty on the weights of the features. Higher uses fewer. (at least 0; default
            0.1)'
          type: number
          format: double
        target:
          description: '`explain-predict`, `explain`: The column node. (required)'
          type: string
        teacher:
          description: '`distillation-loss`: The teacher''s embeddings of the same samples, in any number of dimensions.
            (required)'
          type: string
        temperature:
          description: |-
            `hyperlink`: How slowly the chance of a link falls with distance. Lower suits a network with many triangles. (at least 0.05; at most 0.95; default 0.5)

            `contrastive-loss`: Lower puts more weight on the nearest wrong keys. (above 0; at most 1000000000000; default 1)
          type: number
          format: double
        tolerance:
          description: |-
            `fastnr`: The rank stops growing once the approximation is this close to the network, in relative Frobenius norm. (above 0; below 1; default 0.001)

            `complete`: The relative change at which the iteration stops. (at least 0; default 0.0001)
          type: number
          format: double
        top:
          description: '`nr`, `fastnr`, `localnr`, `trwr`, `rwr`, `cnrwr`, `distance`, `predict`, `baseline`, `hyperlink`,
            `affinity`: Keep only each node''s own edges and this many of its best other links. The result is then sparse.
            (at least 1)'
          type: integer
          format: int64
        truth:
          description: |-
            `predict`, `explain-predict`: Links known to be real, such as a second screen. The model learns to find them, in place of the input's own edges.

            `link-evaluation`: Links that are known to be real, such as those found later. Nothing is then hidden, and those that the input lacks are the answers.

            `score`: The network whose non-zeros are the true values. (required)
          type: string
    Report:
      type: object
      description: The report of a job's last step. It has only members that name that step's method.
      x-additionalProperties: true
      properties:
        accuracy:
          description: '`retrieval`: The share of a node''s strongest neighbours that are in its class.'
          type: number
          format: double
        after:
          description: '`spectrum`: The singular values after NR.'
          type: array
          items:
            type: number
            format: double
        ari:
          description: '`clusters`: With `classes`: the adjusted Rand index.'
          type: number
          format: double
        assignments:
          description: '`clusters`: Each node''s cluster.'
          type: array
          items:
            type: integer
            format: int64
        at:
          description: '`retrieval`: The figures at each cut-off.'
          type: array
          items:
            type: object
            properties:
              k:
                description: The number of neighbours.
                type: integer
                format: int64
              accuracy:
                description: The hits among them, as a share of the most possible.
                type: number
                format: double
              recall:
                description: The share of queries with a hit among them.
                type: number
                format: double
        averagePrecision:
          description: '`score`: The mean over the rows, if `truth` holds only 0 and 1.'
          type: number
          format: double
        before:
          description: '`spectrum`: The singular values, largest first.'
          type: array
          items:
            type: number
            format: double
        best:
          description: '`link-evaluation`: The index of the best candidate.'
          type: integer
          format: int64
        between:
          description: '`explain-predict`: The first of those nodes, the ones with the fewest edges first.'
          type: array
          items:
            type: string
        by:
          description: '`link-evaluation`: The figure that chose the best candidate.'
          type: string
        candidates:
          description: '`link-evaluation`: Each candidate with its figures. With `network` added, it is a job.'
          type: array
          items:
            type: object
            properties:
              method:
                type: string
              parameters:
                $ref: '#/components/schemas/MethodParameters'
              steps:
                $ref: '#/components/schemas/Steps'
              auc:
                description: The chance that a hidden edge outranks an unlinked pair.
                type: number
                format: double
              aupr:
                description: The average precision.
                type: number
                format: double
              recall:
                description: The mean share of a node's answers that are among its 'k' best new links.
                type: number
                format: double
              ndcg:
                description: The mean normalised discounted cumulative gain of those lists.
                type: number
                format: double
              aucStd:
                description: The standard deviation of 'auc' over the folds.
                type: number
                format: double
              auprStd:
                description: The standard deviation of 'aupr' over the folds.
                type: number
                format: double
              recallStd:
                description: The standard deviation of 'recall' over the folds.
                type: number
                format: double
              seconds:
                description: The mean time of one run.
                type: number
                format: double
        change:
          description: '`complete`: The relative change in the last step.'
          type: number
          format: double
        commonNeighbors:
          description: |-
            `explain-predict`: How many nodes lie between the two ends. Absent for two modes.

            `explain`: In a one-mode network: the neighbours that both nodes have.
          type: integer
          format: int64
        conditionNumber:
          description: '`spectrum`: Over the non-zero singular values.'
          type: number
          format: double
        conditionNumberAfter:
          description: '`spectrum`: The condition number after NR.'
          type: number
          format: double
        contributions:
          description: '`explain`: The largest terms of the score.'
          type: array
          items:
            type: object
            properties:
              node:
                description: The node that the term passes through.
                type: string
              distance:
                description: Its TopoLa distance from the source.
                type: number
                format: double
              weight:
                description: Its edge to the target.
                type: number
                format: double
              term:
                description: The product of the two.
                type: number
                format: double
        converged:
          description: '`complete`: Whether the last change was within the tolerance.'
          type: boolean
        coordinates:
          description: '`hyperlink`: Each node''s place in the disc.'
          type: array
          items:
            type: object
            properties:
              node:
                description: The node's name.
                type: string
              side:
                description: 'In a two-mode network: ''row'' or ''column''.'
                type: string
              radius:
                description: The distance from the centre.
                type: number
                format: double
              angle:
                description: In radians, from 0 to 2π.
                type: number
                format: double
        count:
          description: '`clusters`: The number of clusters.'
          type: integer
          format: int64
        discRadius:
          description: '`hyperlink`: The distance at which a pair scores 0.5.'
          type: number
          format: double
        distance:
          description: '`explain`: In a one-mode network: the pair''s TopoLa distance.'
          type: number
          format: double
        entries:
          description: '`score`: The number of those non-zeros.'
          type: integer
          format: int64
        evidence:
          description: '`explain-predict`: Each kind of evidence that the model used, the most favourable first.'
          type: array
          items:
            type: object
            properties:
              name:
                description: The kind.
                type: string
              meaning:
                description: The kind in words.
                type: string
              factor:
                description: What it multiplies the typical odds by.
                type: number
                format: double
        fullRank:
          description: '`spectrum`: Whether the rank equals the shorter side.'
          type: boolean
        gapsAfter:
          description: '`spectrum`: The differences between consecutive values of `after`.'
          type: array
          items:
            type: number
            format: double
        gapsBefore:
          description: '`spectrum`: The differences between consecutive values of `before`.'
          type: array
          items:
            type: number
            format: double
        iterations:
          description: '`complete`: The number of steps taken.'
          type: integer
          format: int64
        jaccard:
          description: '`explain`: In a one-mode network: those, as a share of the neighbours of either.'
          type: number
          format: double
        k:
          description: '`link-evaluation`: The length of each node''s list.'
          type: integer
          format: int64
        kernels:
          description: '`simlr`: The kernels that were combined.'
          type: array
          items:
            type: object
            properties:
              neighbors:
                description: How many nearest samples set the kernel's width.
                type: integer
                format: int64
              sigma:
                description: The factor of that width.
                type: number
                format: double
              weight:
                description: The kernel's learnt weight.
                type: number
                format: double
        known:
          description: '`complete`: The number of known entries.'
          type: integer
          format: int64
        lambda:
          description: '`spectrum`, `explain`: The λ that was used.'
          type: number
          format: double
        links:
          description: '`link-evaluation`: The number of links that there were to find.'
          type: integer
          format: int64
        loss:
          description: '`distillation-loss`, `contrastive-loss`: The loss. The result is its gradient.'
          type: number
          format: double
        mae:
          description: '`score`: The mean absolute error there.'
          type: number
          format: double
        missing:
          description: '`diffuse`: The seeds that the network lacks.'
          type: array
          items:
            type: string
        modularity:
          description: '`clusters`: At resolution 1.'
          type: number
          format: double
        nmi:
          description: '`clusters`: With `classes`: the normalised mutual information.'
          type: number
          format: double
        nodes:
          description: '`clusters`, `layout`: The labels, in the order of the other lists. Absent if the network has
            none.'
          type: array
          items:
            type: string
        points:
          description: '`layout`: Each row''s x and y.'
          type: array
          items:
            type: array
            items:
              type: number
              format: double
        queries:
          description: '`retrieval`: The number of nodes whose class has another member.'
          type: integer
          format: int64
        rank:
          description: |-
            `fastnr`: The lowest rank that meets the tolerance, or else the cap.

            `complete`: The rank of the low-rank part.

            `spectrum`: The numerical rank, if all values were computed.
          type: integer
          format: int64
        ranking:
          description: '`diffuse`: The other nodes that the walk reaches most, best first.'
          type: array
          items:
            type: object
            properties:
              node:
                description: The node's name.
                type: string
              score:
                description: The share of its time that the walk spends there.
                type: number
                format: double
              lift:
                description: The score, divided by that of a walk from all nodes.
                type: number
                format: double
        relativeError:
          description: '`fastnr`: The error of the approximation of the input, in the Frobenius norm.'
          type: number
          format: double
        rmse:
          description: '`score`: The root mean squared error at the non-zeros of `truth`.'
          type: number
          format: double
        rounds:
          description: '`simlr`: How many rounds of learning ran.'
          type: integer
          format: int64
        sampled:
          description: '`link-evaluation`: Whether the figures come from a sample of the nodes.'
          type: boolean
        score:
          description: |-
            `explain-predict`: The probability that the pair is a missing link.

            `explain`: The pair's entry in NR's result.
          type: number
          format: double
        seeds:
          description: '`diffuse`: The seeds that the network has.'
          type: array
          items:
            type: string
        similarNodes:
          description: '`explain-predict`: The nodes most like the source that link to the target.'
          type: array
          items:
            type: string
        sizes:
          description: '`clusters`: The size of each cluster, largest first.'
          type: array
          items:
            type: integer
            format: int64
        source:
          description: |-
            `explain-predict`: The row node.

            `explain`: The pair's first node.
          type: string
        sourceDegree:
          description: '`explain-predict`, `explain`: The number of the source''s edges.'
          type: integer
          format: int64
        target:
          description: |-
            `explain-predict`: The column node.

            `explain`: The pair's second node.
          type: string
        targetDegree:
          description: |-
            `explain-predict`: The number of edges that reach the target.

            `explain`: The number of the target's edges.
          type: integer
          format: int64
        typicalScore:
          description: '`explain-predict`: The score of a typical pair that is not linked.'
          type: number
          format: double
        walks:
          description: '`explain`: The walks between the two nodes, by length.'
          type: array
          items:
            type: object
            properties:
              hops:
                description: The length.
                type: integer
                format: int64
              count:
                description: Each walk counts as the product of its weights.
                type: number
                format: double
        weight:
          description: '`explain`: The pair''s entry in the input.'
          type: number
          format: double
