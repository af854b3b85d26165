import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.openapitools.client.ApiClient;
import org.openapitools.client.api.JobsApi;
import org.openapitools.client.api.NetworksApi;
import org.openapitools.client.model.Job;
import org.openapitools.client.model.JobRequest;
import org.openapitools.client.model.MethodParameters;
import org.openapitools.client.model.MethodParametersLambda;
import org.openapitools.client.model.Step;

/** Uses a generated client. The arguments are the service's address and a file to upload. */
public class Session {
    public static void main(String[] arguments) throws Exception {
        ApiClient client = new ApiClient();
        client.updateBaseUri(arguments[0]);
        JobsApi jobs = new JobsApi(client);
        String network = new NetworksApi(client)
                .uploadNetwork(NetworksApi.APIUploadNetworkRequest.newBuilder()
                        ._file(new File(arguments[1]))
                        .directed(false)
                        .build())
                .getId();

        Job enhanced = run(
                jobs,
                new JobRequest().network(network).method("nr").parameters(new MethodParameters().lambda(new MethodParametersLambda(2.0))));
        File result = jobs.downloadResult(JobsApi.APIDownloadResultRequest.newBuilder()
                .id(enhanced.getId())
                .format("npy")
                .build());
        Files.copy(result.toPath(), Path.of("result.npy"));
        System.out.println(enhanced.getResult());
        System.out.println(enhanced.getSteps().get(0).getParameters().getLambda().getDouble());

        MethodParameters classes = new MethodParameters().classes(List.of("x", "x", "x", "y", "y", "y"));
        Job clustered = run(
                jobs,
                new JobRequest()
                        .network(network)
                        .addStepsItem(new Step().method("nr"))
                        .addStepsItem(new Step().method("clusters").parameters(classes)));
        System.out.println(clustered.getReport().getSizes() + " " + clustered.getReport().getAri());
    }

    private static Job run(JobsApi jobs, JobRequest request) throws Exception {
        return jobs.submitJob(JobsApi.APISubmitJobRequest.newBuilder()
                .jobRequest(request)
                .prefer("wait=60")
                .build());
    }
}
