using Microsoft.Extensions.Logging.Console;
using OpenTelemetry.Exporter;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;

namespace CompLoc.App.Hosting;

/// <summary>Logs go to standard error. Metrics leave the process only if an operator names a collector.</summary>
internal static class Telemetry
{
    public static void AddTelemetry(this WebApplicationBuilder builder, ServiceSettings settings)
    {
        var libraries = settings.LogLevel == LogLevel.Information ? LogLevel.Warning : settings.LogLevel;
        builder.Logging
            .SetMinimumLevel(libraries)
            .AddFilter("CompLoc", settings.LogLevel)
            // Its faults are thrown as well, and are logged or handled where they are caught.
            .AddFilter("Microsoft.EntityFrameworkCore", libraries < LogLevel.Information ? libraries : LogLevel.None)
            // It warns that keys are stored unencrypted; they are as safe as the studies beside them.
            .AddFilter("Microsoft.AspNetCore.DataProtection", LogLevel.Error)
            // When a port is taken, it logs stack traces of that and of the chores cut short. The command says it plainly.
            .AddFilter("Microsoft.Extensions.Hosting.Internal.Host", LogLevel.None);
        builder.Services.Configure<ConsoleLoggerOptions>(options => options.LogToStandardErrorThreshold = LogLevel.Trace);
        if (settings.LogFormat == LogFormat.Json)
        {
            builder.Logging.AddJsonConsole(options => (options.TimestampFormat, options.UseUtcTimestamp) = ("O", true));
        }
        else
        {
            builder.Logging.AddSimpleConsole(options => (options.TimestampFormat, options.SingleLine) = ("HH:mm:ss ", true));
        }

        builder.Services.AddSingleton<ServiceMetrics>();
        if (settings.OtlpEndpoint.Length > 0)
        {
            builder.Services.AddOpenTelemetry()
                .ConfigureResource(resource => resource.AddService("comploc"))
                .WithMetrics(metrics => metrics
                    .AddMeter(ServiceMetrics.MeterName)
                    .AddAspNetCoreInstrumentation()
                    .AddRuntimeInstrumentation()
                    .AddOtlpExporter(otlp =>
                    {
                        otlp.Endpoint = new Uri(settings.OtlpEndpoint);
                        otlp.Protocol = OtlpExportProtocol.HttpProtobuf;
                    }));
        }
    }
}
