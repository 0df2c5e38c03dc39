using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using BusinessIndex.Configuration;
using BusinessIndex.Web.Answering;
using BusinessIndex.Web.Api;
using BusinessIndex.Web.Guarding;
using BusinessIndex.Web.Watching;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.ResponseCompression;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Https;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace BusinessIndex.Web.Hosting;

/// <summary>
/// Sets ASP.NET Core up. It reads no configuration of its own, so nothing but --urls can open a port.
/// </summary>
internal static class WebApp
{
    private const int LongestRequest = 32 << 10;

    public static WebApplication Create(
        Addresses addresses,
        Settings settings,
        List<Route> routes,
        Dispatcher dispatcher,
        ServerLog log
    )
    {
        var https = addresses.All.Any(address => address.IsHttps) ? HttpsOf(settings) : null;
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => Listen(kestrel, addresses, https));
        builder.Services.AddSingleton<IHostLifetime, CallersLifetime>();
        builder.Services.AddRoutingCore().AddCors().AddResponseCompression(Compress);

        var app = builder.Build();
        app.Use(new SecurityMiddleware(addresses).EnterAsync);
        new ProxyMiddleware(settings, log).AddTo(app);
        app.UseResponseCompression();
        if (settings.Get(ServeSettings.Origins) is { } origins)
        {
            app.UseCors(cors =>
                cors.WithOrigins([.. origins])
                    .WithMethods("GET")
                    .AllowAnyHeader()
                    .WithExposedHeaders(
                        OnsRoutes.TotalHeader,
                        SecurityMiddleware.TimeHeader,
                        Call.ReleaseHeader,
                        "Retry-After"
                    )
            );
        }

        app.UseRouting();
        foreach (var route in routes)
        {
            string[] methods = route.Method == "GET" ? ["GET", "HEAD"] : [route.Method];
            app.MapMethods(route.Pattern, methods, http => dispatcher.DispatchAsync(route, http));
        }

        return app;
    }

    private static void Compress(ResponseCompressionOptions options)
    {
        options.EnableForHttps = true;
        options.Providers.Add<GzipCompressionProvider>();
        options.MimeTypes = [.. ResponseCompressionDefaults.MimeTypes, "text/csv"];
    }

    private static void Listen(KestrelServerOptions kestrel, Addresses addresses, HttpsConnectionAdapterOptions? https)
    {
        kestrel.AddServerHeader = false;
        kestrel.Limits.MaxRequestLineSize = LongestRequest;
        kestrel.Limits.MaxRequestBodySize = LongestRequest;
        foreach (var address in addresses.All)
        {
            if (address.Ip is null)
            {
                kestrel.ListenLocalhost(address.Port, Secure);
            }
            else
            {
                kestrel.Listen(address.Ip, address.Port, Secure);
            }

            void Secure(ListenOptions listening)
            {
                if (address.IsHttps)
                {
                    listening.UseHttps(https!);
                }
            }
        }
    }

    private static HttpsConnectionAdapterOptions HttpsOf(Settings settings)
    {
        var path = settings.Get(ServeSettings.Certificate)!;
        try
        {
            var password = settings.Get(ServeSettings.CertificatePassword);
            var all = X509CertificateLoader.LoadPkcs12Collection(File.ReadAllBytes(path), password);
            var own = all.FirstOrDefault(certificate => certificate.HasPrivateKey)
                ?? throw new CryptographicException("It has no private key");

            // A client knows only the root, so it must be sent the intermediates.
            all.Remove(own);
            return new HttpsConnectionAdapterOptions { ServerCertificate = own, ServerCertificateChain = all };
        }
        catch (Exception error) when (error is CryptographicException or IOException or UnauthorizedAccessException)
        {
            throw BiException.Usage(
                $"serve.certificate ({path}) cannot be used: {error.Message.TrimEnd('.')}. "
                    + "Check the file, and serve.certificate-password."
            );
        }
    }

    /// <summary>Leaves signals to the program that hosts the server.</summary>
    private sealed class CallersLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
