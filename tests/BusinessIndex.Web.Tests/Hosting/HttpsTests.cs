using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace BusinessIndex.Web.Tests.Hosting;

[Collection(nameof(ServedRegister))]
public sealed class HttpsTests(ServedRegister register)
{
    private static readonly DateTimeOffset Now = DateTimeOffset.UtcNow;

    [Fact]
    public async Task A_client_that_knows_only_the_root_trusts_a_certificate_with_an_intermediate()
    {
        using var root = Issue("Root", issuer: null, isAuthority: true);
        using var intermediate = Issue("Intermediate", root, isAuthority: true);
        using var leaf = Issue("Leaf", intermediate, isAuthority: false);
        using var withoutKey = X509CertificateLoader.LoadCertificate(intermediate.RawData);
        var file = Path.Join(register.Lake.NewFolder(), "register.pfx");
        File.WriteAllBytes(file, new X509Certificate2Collection { leaf, withoutKey }.Export(X509ContentType.Pkcs12)!);
        await using var server = await TestServer.StartAsync(register.Lake, $"serve.certificate={file}");
        using var handler = new SocketsHttpHandler { UseProxy = false };
        handler.SslOptions.CertificateChainPolicy = new X509ChainPolicy
        {
            TrustMode = X509ChainTrustMode.CustomRootTrust,
            CustomTrustStore = { root },
            RevocationMode = X509RevocationMode.NoCheck,
            DisableCertificateDownloads = true,
        };
        using var client = new HttpClient(handler);

        using var answer = await client.GetAsync($"{server.Url}/health");

        Assert.StartsWith("https:", server.Url);
        Assert.Equal(HttpStatusCode.OK, answer.StatusCode);
    }

    private static X509Certificate2 Issue(string name, X509Certificate2? issuer, bool isAuthority)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
        var addresses = new SubjectAlternativeNameBuilder();
        addresses.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(addresses.Build());
        request.CertificateExtensions.Add(new X509BasicConstraintsExtension(isAuthority, false, 0, critical: true));
        return issuer is null
            ? request.CreateSelfSigned(Now.AddDays(-1), Now.AddDays(1))
            : request.Create(issuer, Now.AddDays(-1), Now.AddDays(1), [1]).CopyWithPrivateKey(key);
    }
}
